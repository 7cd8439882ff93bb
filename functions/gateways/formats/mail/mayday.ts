/** Finds a Mayday wherever a message has it, since each centre has its own place for a dispatcher's notes. */
import type { MailPattern, Rulebook } from "../../../../agency/model.ts";
import { plain, says } from "../../../../rules/words/plain.ts";
import { calledIn, meaningsOf, phrasesOf } from "../../../../rules/words/vocabulary.ts";
import type { Mail } from "./message.ts";

const LABEL = /^[^:\t\d]{1,40}[:\t]\s*/;
/** A street, a mailbox, and this service as a footer spells it. */
const NAMES = [
  /\bmay ?day (?:road|rd|street|st|lane|ln|drive|dr|avenue|ave|way|court|ct|hills?|parade)\b/gi,
  /\b[\w.+-]{1,64}@\S+|\bhttps?:\S+|\bMayday Relay\b/g,
];
const MOST_LINES = 3;

/** The lines that call a Mayday, or speak of one without denying it. */
export function maydayLines({ subject, lines }: Mail, rulebook: Rulebook): string[] {
  const phrases = phrasesOf(rulebook, "mayday");
  const isMayday = ({ signal, denied }: { signal: string; denied?: boolean }): boolean =>
    signal === "mayday" && !denied;
  const found: string[] = [];
  for (const line of new Set([subject, ...lines])) {
    const said = plain(line);
    if (!phrases.some((phrase) => says(said, phrase))) continue;
    const label = LABEL.exec(line)?.[0] ?? "";
    const value = line.slice(label.length);
    // "Mayday: no" is a form's empty box.
    if (label && /^(?:no?|none|false|0)$/i.test(value)) continue;
    const bare = [label, value].map((part) => NAMES.reduce((left, name) => left.replace(name, " "), part));
    if (calledIn(rulebook, value).some(isMayday) || bare.some((part) => meaningsOf(rulebook, part).some(isMayday)))
      found.push(line);
    if (found.length === MOST_LINES) break;
  }
  return found;
}

/** Only an admin who wrote the word into a pattern has certainly chosen to ignore mail that has it. */
export function namesMayday({ subject = "", body = "", contains = [] }: MailPattern, rulebook: Rulebook): boolean {
  const phrases = phrasesOf(rulebook, "mayday");
  return [subject, body, ...contains].some((words) => phrases.some((phrase) => says(plain(words), phrase)));
}
