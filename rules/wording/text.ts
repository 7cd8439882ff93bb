import { listOf } from "../../statemachines/names.ts";
import { clip, sentence, septets, TWO_SEGMENTS, toGsm } from "../words/gsm.ts";
import type { Briefing } from "./briefing.ts";

/** Twilio refuses more than 1,600 characters. */
const LONGEST = 1_500;
/** What was reported is worth a third segment rather than being cut to nothing. */
const LEAST_DETAIL = 60;

export interface ReplyRoute {
  code?: string;
  link?: string;
  /** The text comes from a number that takes no replies. Gives the one that does, if it is known. */
  oneWay?: { replyTo?: string };
  /** For a carrier that filters links, of which the sender's words may hold some too. */
  plain?: boolean;
}

export function howToAnswer({ answers, takesWords }: Pick<Briefing, "answers" | "takesWords">, code: string): string {
  const ways = [...answers.map((answer) => answer.toUpperCase()), ...(takesWords ? ["and your answer"] : [])];
  return ways.length ? `Text ${ways.map((way) => `${code} ${way}`).join(" or ")}.` : "";
}

function ending(briefing: Briefing, { code, link, oneWay }: ReplyRoute): string {
  if (!briefing.wantsReply) return link ?? "";
  if (!code) return link ? `Acknowledge at ${link}` : "";
  const reply = oneWay
    ? `Do not reply here. ${link ? `Acknowledge at ${link} or text` : "Text"} ${oneWay.replyTo ?? "our usual number"} ACK ${code}`
    : `${link ?? ""} Reply ACK ${code}`;
  return `${howToAnswer(briefing, code)} ${reply.trim()}`.trim();
}

function headingOf({ drill, label, traits }: Briefing): string {
  const means = traits.means ? ` (${clip(traits.means, 80)})` : "";
  return [drill && "DRILL.", label && `${label} -`, `${clip(traits.title, 64).toUpperCase()}${means}`]
    .filter(Boolean)
    .join(" ");
}

/** Pushover takes 250 characters of title and 1,024 of message. A lock screen may show either alone. */
export function pushOf(briefing: Briefing): { title: string; words: string } {
  return { title: headingOf(briefing), words: clip(textOf(briefing, {}), 500) };
}

/** Leads with what, who and where, and ends with the code, whatever has to be cut between them. */
export function textOf(briefing: Briefing, route: ReplyRoute): string {
  const { who, essentials, detail, capacity } = briefing;
  const tidy = (part: string): string =>
    toGsm(route.plain ? part.replace(/\b(?:https?:\/\/|www\.)\S+/gi, "(link)") : part);
  const tail = toGsm(ending(briefing, route));
  const head = tidy([`${headingOf(briefing)}:`, ...[...listOf(who?.written), ...essentials].map(sentence)].join(" "));
  const spare = LONGEST - tail.length - 2 * LEAST_DETAIL;
  // Twilio counts UTF-16 units, of which a character may be two.
  let body = head.length <= spare ? head : clip(head, Math.floor(spare / 2));

  const room = (): number => TWO_SEGMENTS - septets(`${body}  ${tail}`);
  if (detail) body += ` ${clip(sentence(tidy(detail)), Math.max(room(), LEAST_DETAIL))}`;
  const role = capacity && sentence(tidy(capacity));
  if (role && septets(role) <= room()) body += ` ${role}`;
  return `${body} ${tail}`.trim();
}
