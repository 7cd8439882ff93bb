/** The standby's duty after a change in the first region. What was changed at the standby meanwhile stays. */
import type { Absence, Duty, Override } from "../../agency/model.ts";
import { digest } from "../digest.ts";

const markOfCover = ({ id }: Override): string => id;
const markOfAbsence = ({ person, from, until }: Absence): string => digest(10, person, from, until);
/** Switches never run out, so they count as one: any change to them in the first region brings the standby into line. */
const markOfSwitches = (arrangements: string[]): string => digest(10, arrangements.toSorted());

/** Names each part of a duty, so that a later one can be told from it. */
export function marksOf({ arrangements, overrides, absences }: Duty): string[] {
  return [markOfSwitches(arrangements), ...overrides.map(markOfCover), ...absences.map(markOfAbsence)];
}

/** `copied` is the marks of the first region's duty as it was last taken. */
export function withTheirChanges(ours: Duty, theirs: Duty, copied: readonly string[]): Duty {
  const before = new Set(copied);
  function merge<T>(here: T[], there: T[], markOf: (entry: T) => string): T[] {
    const [held, sent] = [new Set(here.map(markOf)), new Map(there.map((each) => [markOf(each), each]))];
    const kept = here.flatMap((each) => sent.get(markOf(each)) ?? (before.has(markOf(each)) ? [] : [each]));
    // The new ones go last, because the latest cover wins.
    return [...kept, ...there.filter((each) => !before.has(markOf(each)) && !held.has(markOf(each)))];
  }
  return {
    arrangements: (before.has(markOfSwitches(theirs.arrangements)) ? ours : theirs).arrangements,
    overrides: merge(ours.overrides, theirs.overrides, markOfCover),
    absences: merge(ours.absences, theirs.absences, markOfAbsence),
  };
}
