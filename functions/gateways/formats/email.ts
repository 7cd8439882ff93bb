import type { Gateway, MailPattern, Rulebook } from "../../../agency/model.ts";
import { digest } from "../../../rules/digest.ts";
import type { Signal } from "../../../rules/log/signal.ts";
import { knownSignal } from "../../../rules/words/vocabulary.ts";
import { dispatchOf, incidentId, placeOf, saysEnded, unitsIn } from "./mail/dispatch.ts";
import { firstFit, labelled, type MailFields } from "./mail/fields.ts";
import { maydayLines, namesMayday } from "./mail/mayday.ts";
import { type Mail, mailIn } from "./mail/message.ts";
import type { Reader, Reading } from "./reader.ts";
import { toSignal } from "./shared/draft.ts";
import { summary } from "./shared/reading.ts";
import { clip, flagOf, quoted, textOf } from "./shared/values.ts";

/** A whole message from a dispatch system or a radio server. It may raise a signal, or tell of an incident. */
export const email: Reader = {
  async read(post, gateway, now, rulebook) {
    const mail = await mailIn(post);
    const shown = [`From: ${mail.from}`, `Subject: ${mail.subject}`, "", ...mail.lines].join("\n");
    return { signals: [], ignored: [], unreadable: [], ...readMail(mail, gateway, rulebook, now), shown };
  },

  accepted: (taken, reading) => summary(202, taken, reading),
};

const isListed = (address: string, senders: readonly string[]): boolean =>
  senders.some(
    (sender) => (sender.startsWith("@") ? address.slice(address.lastIndexOf("@")) : address) === sender.toLowerCase(),
  );

/** What a message that fits no pattern does, going by its `NAME: value` lines. */
function usualDeed(fields: MailFields, { signal, email }: Gateway): MailPattern["does"] {
  if (fields.signal) return "signal";
  // A radio's alarm has a type and a location too, and must not pass for a dispatch. "TAC 2" is a channel.
  if (/^(?:0x)?[\da-f]{3,}\b/i.test(fields.radio ?? "") && (signal || !fields.units))
    return signal ? "signal" : undefined;
  if (incidentId(fields) && saysEnded(fields)) return "end";
  if (
    (fields.nature && fields.address) ||
    (!signal && fields.id && (fields.address || fields.units || fields.responding || fields.cleared))
  )
    return "incident";
  return signal && !email?.patterns?.length ? "signal" : undefined;
}

function signalOf(mail: Mail, fields: MailFields, signal: string | undefined, gateway: Gateway, now: Date): Signal {
  const [unit, another] = unitsIn(fields.units, gateway.email ?? {});
  const draft = {
    id: digest(16, mail.id, mail.subject, mail.lines),
    signal,
    radio: fields.radio,
    unit: another ? undefined : unit,
    thread: fields.id,
    talkgroup: fields.talkgroup,
    at: mail.date,
    location: placeOf(fields),
    text: clip(fields.text ?? "", 1_000),
    drill: fields.drill,
  };
  return toSignal(draft, now);
}

/** A Mayday's own lines come first, unless they are there already, or a long mail would crowd them out of the page. */
function textWith(maydays: string[], words: string): string {
  const text = textOf(words) ?? "";
  const start = clip(text, 120);
  const missing = maydays.flatMap((line) => textOf(line) ?? []).filter((line) => !start.includes(line));
  return [...missing, ...(missing.some((line) => line.endsWith(text)) ? [] : [text])].join(". ");
}

function readMail(mail: Mail, gateway: Gateway, rulebook: Rulebook, now: Date): Partial<Reading> {
  const { email: settings = {} } = gateway;
  const what = `The mail ${quoted(mail.subject || mail.lines[0])}`;
  if (settings.from && !isListed(mail.from, settings.from))
    return { unreadable: [`${what} is from ${quoted(mail.from)}, who is not a listed sender.`] };

  const [pattern, captured] = firstFit(mail, settings.patterns) ?? [];
  const { fields: lined, another } = labelled(mail, settings);
  const fields = { ...lined, ...captured };
  const named = pattern?.signal ?? fields.signal;
  const does = pattern ? (pattern.does ?? (named ? "signal" : "incident")) : usualDeed(fields, gateway);
  const maydays = maydayLines(mail, rulebook);
  const text = textWith(maydays, fields.text ?? [mail.subject, ...mail.lines].filter(Boolean).join(". "));
  const raising = (signal: string | undefined): Signal[] => [signalOf(mail, { ...fields, text }, signal, gateway, now)];
  const fitted = pattern?.name;
  if (pattern && does === "ignore") {
    if (maydays.length && !namesMayday(pattern, rulebook)) return { fitted, signals: raising("mayday") };
    return { fitted, ignored: [`${what} fits the pattern ${quoted(fitted)}, which is ignored.`] };
  }
  if (does === "signal") return { fitted, signals: raising(named) };

  const id = incidentId(fields);
  if (!does || !id) {
    const fault = does ? "gives neither an incident's id nor its address" : "fits no pattern";
    return { fitted, signals: maydays.length ? raising("mayday") : [], unreadable: [`${what} ${fault}.`] };
  }
  const isDoubtful = maydays.length > 0 || /^re:/i.test(mail.subject);
  const ends = !isDoubtful && (does === "end" || saysEnded(fields));
  const dispatch = dispatchOf(id, isDoubtful ? { ...fields, status: undefined } : fields, ends, settings, now);
  const signal = ends ? undefined : (named ?? (maydays.length ? "mayday" : knownSignal(rulebook, fields.nature ?? "")));
  const signals = signal ? raising(signal) : [];
  if (!ends && flagOf(fields.drill))
    return { fitted, signals, ignored: [`${what} is a drill, and starts no incident.`] };
  const unreadable = another ? [`${what} also tells of the incident ${quoted(another)}, which was not read.`] : [];
  return { fitted, signals, unreadable, dispatches: [dispatch] };
}
