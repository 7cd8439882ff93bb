/** Each stack keeps copies of the other's unfinished alerts. A copy is never worked: it is shown, and gives cover. */

import type { Alert } from "../../rules/log/alert.ts";
import { fold } from "../../rules/log/fold.ts";
import { coversOthers, markOf } from "../../rules/signals/cover.ts";
import { type AlertCopy, copyOf, isUnfinished } from "../../rules/standby/copy.ts";
import { SELF_TEST } from "../../statemachines/compile/self-test.ts";
import { readLog } from "../alerts/log.ts";
import { keepOtherMark, otherMarkId } from "../incidents/store.ts";
import { bestEffort } from "../platform/logger.ts";
import { expiryAfter, type Key, put, query, sortable } from "../platform/table.ts";
import { within } from "../platform/work.ts";
import { tellOther } from "./link.ts";
import { roleHere } from "./state.ts";

/** A late copy of an open alert must find that it has finished. */
const FINISHED_SECONDS = 3_600;
const PROMPT_MS = 2_000;

interface CopyItem {
  /** As JSON. Absent once the alert has finished. */
  copy?: string;
  order: string;
}

const COPIES = "COPIES";
const copyKey = (agency: string, alert: string): Key => ({ pk: COPIES, sk: `${agency}#${alert}` });

/** Sorts a later word on an alert after an earlier, even if a restored table has given its id again. */
export const orderOf = ({ openedAt, revision }: AlertCopy["summary"]): string => `${openedAt} ${sortable(revision)}`;

export async function readCopy(id: string): Promise<AlertCopy | undefined> {
  const { commits } = (await readLog(id)).log;
  const copy = commits.length ? copyOf(id, commits, new Date()) : undefined;
  return copy?.agency === SELF_TEST.agency ? undefined : copy;
}

/** Tells the other stack of an alert at once. Should that fail twice, the next pulse does it. */
export async function copyAlert(id: string): Promise<void> {
  const send = async (): Promise<void> => {
    const copy = await readCopy(id);
    if (copy) await tellOther("alert", copy);
  };
  if (roleHere()) await bestEffort("copy an alert to the other stack", id, within(PROMPT_MS, send().catch(send)));
}

const wasDiscreet = ({ signals }: Alert): boolean => [...signals.values()].some(({ first }) => first.traits.discreet);

/** One that the standby took over is the first region's own alert again, and covers nothing there. */
export async function keepCover(copy: AlertCopy, order: string): Promise<void> {
  const { agency, summary, commits } = copy;
  const alert = fold(otherMarkId(summary.id), commits);
  if (!wasDiscreet(alert) || commits[0]?.events.some((event) => event.type === "opened" && event.takenFrom)) return;
  const mark = summary.status === "open" && coversOthers(alert) ? { ...markOf(alert), commits } : undefined;
  await keepOtherMark(agency, alert.id, { mark, order, lastSignalAt: alert.lastSignalAt });
}

export async function keepCopy(copy: AlertCopy, order = orderOf(copy.summary)): Promise<void> {
  await keepCover(copy, order);
  const kept = isUnfinished(copy)
    ? { copy: JSON.stringify(copy) }
    : { expiresAt: expiryAfter(new Date(), FINISHED_SECONDS) };
  const isNewer = { condition: "attribute_not_exists(#pk) OR #order < :order", values: { order } };
  await put({ ...copyKey(copy.agency, copy.summary.id), order, ...kept }, isNewer);
}

/** The other stack has no such alert any more. */
export function dropCopy(copy: AlertCopy): Promise<void> {
  const summary = { ...copy.summary, status: "closed" } as const;
  return keepCopy({ ...copy, summary, insisted: [] }, `${orderOf(summary)} gone`);
}

export interface Kept {
  id: string;
  order: string;
  copy?: AlertCopy;
}

/** Of one agency, or of all. */
export async function keptCopies(agency?: string): Promise<Kept[]> {
  const condition = `#pk = :pk${agency === undefined ? "" : " AND begins_with(#sk, :prefix)"}`;
  const items = await query<CopyItem>({ condition, values: { pk: COPIES, prefix: `${agency}#` } });
  return items.map(({ sk, order, copy }) => ({ id: sk.split("#")[1] ?? "", order, copy: copy && JSON.parse(copy) }));
}
