/** The standby's look, each minute, at whether the first region is lost, and what it does then. */

import { digest } from "../../rules/digest.ts";
import { fold } from "../../rules/log/fold.ts";
import { placingOf, withoutMark } from "../../rules/signals/scene.ts";
import type { AlertCopy } from "../../rules/standby/copy.ts";
import { judgePulses } from "../../rules/standby/loss.ts";
import { openingOfCopy, takeOver } from "../../rules/standby/take-over.ts";
import { loadAgency } from "../agencies/agency.ts";
import { readLog } from "../alerts/log.ts";
import { saveSummary } from "../alerts/summary.ts";
import { updateAlert } from "../alerts/update.ts";
import { otherMarkId, readSurroundings, suspendOtherMark } from "../incidents/store.ts";
import { startLadders } from "../ladders/start.ts";
import { keptCopies } from "../pair/alerts.ts";
import { isFirstHealthy } from "../pair/link.ts";
import { notePair, type PairState } from "../pair/state.ts";
import { logger } from "../platform/logger.ts";
import { measure } from "../platform/metrics.ts";
import { mapEach } from "../platform/work.ts";
import { reportIfFirst } from "../signals/flood-summary.ts";
import { findSeen } from "../signals/threads.ts";

const AT_ONCE = 8;
const PATIENCE_MS = 5_000;

/** A post that was handed over has had its procedure here already. */
async function notHandedOver({ unpaged }: AlertCopy): Promise<AlertCopy["unpaged"]> {
  const seen = await Promise.all(unpaged.map(({ fingerprint }) => fingerprint && findSeen(fingerprint, new Date())));
  return unpaged.filter((_, index) => !seen[index]);
}

/** Its id follows from the outage and the latest new signal, so each look finds the alert that the last one opened. */
async function open(copy: AlertCopy, lostAt: string): Promise<void> {
  const { summary, commits } = copy;
  const latest = commits.findLast(({ events }) => events.some((event) => event.type === "signal" && !event.repeat));
  const id = digest(summary.id.length, summary.id, summary.openedAt, latest?.seq, lostAt);
  const { log } = await readLog(id);
  if (log.commits.length) return;
  const [agency, around, unpaged] = await Promise.all([
    loadAgency(copy.agency),
    readSurroundings(copy.agency, placingOf(fold(id, commits))),
    notHandedOver(copy),
  ]);
  const reading = { id, log, agency, surroundings: withoutMark(around, otherMarkId(summary.id)) };
  const updated = await updateAlert(reading, (draft) => takeOver(draft, { ...copy, unpaged }), openingOfCopy(copy));
  logger.warn("An alert of the first region was taken over", { alert: id, from: summary.id, agency: agency.id });
  // Until the first region is back, its discretion is this alert's to keep, and a dispatcher's here to end.
  await suspendOtherMark(agency.id, otherMarkId(summary.id));
  await Promise.all([startLadders(updated), saveSummary(updated.alert, updated.now)]);
  if (updated.alert.held) await reportIfFirst(updated.alert, updated.now);
}

export async function watchFirst(pair: PairState): Promise<void> {
  const verdict = judgePulses(pair, new Date());
  const isLost = verdict === "silent" ? !(await isFirstHealthy(pair, PATIENCE_MS)) : verdict === "lost";
  if (!isLost) return pair.lostAt ? notePair({}, ["lostAt"]) : undefined;

  measure("FirstRegionLost");
  const now = new Date().toISOString();
  const { lostAt = now } = pair;
  await notePair({ lostAt, usedAt: now });
  const copies = (await keptCopies()).flatMap(({ copy }) => copy ?? []);
  const weight = ({ summary }: AlertCopy): number => (summary.drill ? -1 : summary.gravity);
  await mapEach(
    copies.sort((a, b) => weight(b) - weight(a)),
    AT_ONCE,
    (copy) => open(copy, lostAt),
  );
}
