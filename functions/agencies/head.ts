import { type Deed, isRecorded, record, type Stamp } from "../audit/audit.ts";
import { get, IS_NEW, put } from "../platform/table.ts";
import { LOST_RACE, untilWon } from "../platform/work.ts";
import { type Head, headKey } from "./agency.ts";

export interface Decision<T> {
  /** Absent when there is nothing to change. */
  next?: Pick<Head, "current" | "duty" | "copied"> & { deed: Deed };
  result: T;
}

/**
 * The one way to change what is in force. It decides again on losing a race.
 * The head carries the audit entry of its own last change, which is copied to the log before it is replaced.
 */
export function changeHead<T>(
  agency: string,
  stamp: Stamp,
  decide: (head: Head | undefined) => Promise<Decision<T>>,
): Promise<T> {
  let tried: Decision<T> | undefined;
  return untilWon(`the agency ${agency}`, async () => {
    const head = await get<Head>(headKey(agency));
    // A write whose answer was lost, and which the SDK sent again, looks like a lost race.
    if (tried && (head?.entry?.id === stamp.id || (await isRecorded(agency, stamp.id)))) return tried.result;
    tried = await decide(head);
    if (!tried.next) return tried.result;
    if (head?.entry) await record(agency, head.entry);

    const { current, duty, deed, copied = head?.copied } = tried.next;
    const next: Head = { current, duty, copied, entry: { ...stamp, ...deed }, revision: (head?.revision ?? 0) + 1 };
    const unchanged = head ? { condition: "#revision = :revision", values: { revision: head.revision } } : IS_NEW;
    return (await put({ ...headKey(agency), ...next }, unchanged)) ? tried.result : LOST_RACE;
  });
}
