/** Changes that reach from one alert, or an incident, to other alerts. */
import type { Draft } from "../../rules/log/draft.ts";
import { liftFor, mayLift } from "../../rules/signals/raise.ts";
import { type LiveAgency, loadAgency } from "../agencies/agency.ts";
import { findOtherAlert, isOtherMark, liftOtherMark } from "../incidents/store.ts";
import { bestEffort, finishAll } from "../platform/logger.ts";
import { openAlerts, type SummaryItem } from "./summary.ts";
import { readAlert, type Updated, updateAlert } from "./update.ts";

async function change(id: string, agency: LiveAgency, rule: (draft: Draft) => void): Promise<void> {
  const reading = await readAlert(id, agency);
  if (reading) await updateAlert(reading, rule);
}

/** Lifts the discretion of the alerts that cover this one, and has it look again. */
export async function liftCover<T>(updated: Updated<T>, by: string): Promise<Updated<T>> {
  const { alert, agency } = updated;
  if (!alert.coveredBy.length) return updated;
  for (const id of alert.coveredBy) {
    const copied = isOtherMark(id) && (await findOtherAlert(agency.id, id));
    if (!copied) await change(id, agency, (draft) => liftFor(draft, alert, by));
    else if (mayLift(alert, copied)) await liftOtherMark(agency.id, id);
  }
  const uncovered = await updateAlert(updated.reading, () => undefined);
  return { ...uncovered, result: updated.result, events: [...updated.events, ...uncovered.events] };
}

/**
 * Has open alerts look around them now, after an incident, a roster or a discreet alert has changed. One that the index
 * has yet to list is not missed: every step and every round of the watchdog looks too.
 */
export async function refreshAlerts(
  agency: LiveAgency,
  affected: (item: SummaryItem) => boolean = () => true,
  rule: (draft: Draft) => void = () => undefined,
): Promise<void> {
  const items = (await openAlerts(agency.id)).filter(affected);
  await finishAll(items.map(({ summary }) => change(summary.id, agency, rule)));
}

/** After a publish or a change of duty. The watchdog does it too, within a minute. */
export async function refreshRoster(agency: string): Promise<void> {
  const refresh = async (): Promise<void> => refreshAlerts(await loadAgency(agency));
  await bestEffort("bring a roster to its alerts", undefined, refresh());
}
