import type { Alert } from "../../rules/log/alert.ts";
import { Draft, type Situation } from "../../rules/log/draft.ts";
import type { AlertEvent, EventOf } from "../../rules/log/events.ts";
import { fold } from "../../rules/log/fold.ts";
import type { Directory } from "../../rules/log/in-force.ts";
import { coversOthers, markOf } from "../../rules/signals/cover.ts";
import { decide, mayCover, placingOf, type Surroundings } from "../../rules/signals/scene.ts";
import { listOf } from "../../statemachines/names.ts";
import { type LiveAgency, loadAgency } from "../agencies/agency.ts";
import { consult } from "../agencies/directory.ts";
import { findOtherAlert, isOtherMark, markDiscreet, readSurroundings } from "../incidents/store.ts";
import { bestEffort, finishAll } from "../platform/logger.ts";
import { LOST_RACE, untilWon } from "../platform/work.ts";
import { append, type Log, readLog } from "./log.ts";

/** All that is read before deciding. A caller that knows the agency and unit can read the three at once. */
export interface Reading {
  id: string;
  log: Log;
  agency: LiveAgency;
  surroundings: Surroundings;
}

export interface Updated<T> extends Situation {
  agency: LiveAgency;
  /** What this update added to the log. */
  events: readonly AlertEvent[];
  result: T;
  /** For a further update with no read between. */
  reading: Reading;
}

export async function findAlert(id: string): Promise<Alert | undefined> {
  const { commits } = (await readLog(id)).log;
  return commits.length ? fold(id, commits) : undefined;
}

export async function readAlert(id: string, known?: LiveAgency): Promise<Reading | undefined> {
  const { log } = await readLog(id);
  const opened = log.commits[0]?.events[0];
  if (opened?.type !== "opened" || (known && known.id !== opened.agency)) return undefined;
  const [agency, surroundings] = await Promise.all([
    known ?? loadAgency(opened.agency),
    readSurroundings(opened.agency, { unit: opened.origin.unit }),
  ]);
  return { id, log, agency, surroundings };
}

export function markIfDiscreet(alert: Alert): Promise<void> | undefined {
  return coversOthers(alert) ? markDiscreet(alert.agency, markOf(alert)) : undefined;
}

/** Read afresh, whichever stack it is in. The surroundings may be older than a cover, and must not end it. */
const findCover = (agency: string, id: string): Promise<Alert | undefined> =>
  isOtherMark(id) ? findOtherAlert(agency, id) : findAlert(id);

/** They were read before the log was, so they may be another unit's. */
async function around(alert: Alert, read: Surroundings): Promise<Surroundings> {
  const placing = placingOf(alert);
  const isRight = !read.of || (read.of.unit === placing.unit && read.of.incident === placing.incident);
  return isRight ? read : readSurroundings(alert.agency, placing);
}

/**
 * The one way to change an alert. `rule` adds events to a draft, which is appended if the log has not moved.
 * If it has, `rule` runs again on the newer alert, so every race has one outcome and the log records it.
 */
export function updateAlert<T>(
  reading: Reading,
  rule: (draft: Draft) => T,
  opening?: EventOf<"opened">,
): Promise<Updated<T>> {
  const { id, agency } = reading;
  let { log, surroundings } = reading;
  const draftNext = async (directory: Directory): Promise<{ draft: Draft; result: T; wasDiscreet: boolean }> => {
    const draft = new Draft({ alert: fold(id, log.commits), agency, now: new Date() }, directory);
    const wasDiscreet = draft.alert.asksDiscretion;
    if (!draft.alert.seq && opening) draft.add(opening);
    surroundings = await around(draft.alert, surroundings);
    const others = await Promise.all(mayCover(draft, surroundings).map((other) => findCover(agency.id, other)));
    return { draft, wasDiscreet, result: decide(draft, surroundings.incidents, others.flatMap(listOf), rule) };
  };
  return untilWon(`the alert ${id}`, async () => {
    const { draft, result, wasDiscreet } = await consult(agency, draftNext);
    const { alert, now, commit } = draft;
    if (commit.events.length) {
      const appending = append(id, log, commit);
      const marking = wasDiscreet ? undefined : markIfDiscreet(alert);
      await finishAll<unknown>([appending, ...(marking ? [bestEffort("mark an alert discreet", id, marking)] : [])]);
      const appended = await appending;
      log = appended.log;
      if (!appended.won) return LOST_RACE;
    }
    return { alert, agency, now, events: commit.events, result, reading: { ...reading, log, surroundings } };
  });
}
