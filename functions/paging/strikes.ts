/** What this function knows of Twilio's recent failures. It is kept in memory, and so serves while the table is down. */
import {
  afterFailure,
  afterSuccess,
  isDoubted,
  merged,
  type StrikeKind,
  type Strikes,
} from "../../rules/paging/strikes.ts";
import type { Via } from "../../statemachines/procedure/language.ts";
import { measure } from "../platform/metrics.ts";
import type { AccountName } from "./twilio-account.ts";

const NONE: Strikes = {};
const known = new Map<AccountName, Strikes>();

/** The same object for as long as nothing changes. */
export const strikesOf = (account: AccountName): Strikes => known.get(account) ?? NONE;

export const doubtsTwilio = (account: AccountName, channel: Via): boolean =>
  isDoubted(strikesOf(account), channel, Date.now());

export function noteStrike(account: AccountName, kind: StrikeKind): void {
  known.set(account, afterFailure(strikesOf(account), kind, Date.now()));
  measure("TwilioFailures");
}

export function noteTaken(account: AccountName, channel: Via): void {
  known.set(account, afterSuccess(strikesOf(account), channel, Date.now()));
}

export function learnStrikes(account: AccountName, stored: Strikes = NONE): void {
  known.set(account, merged(strikesOf(account), stored));
}
