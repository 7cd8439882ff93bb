import type { Alert } from "../../rules/log/alert.ts";
import { fold } from "../../rules/log/fold.ts";
import { type ActiveIncident, type Incident, unitKey, unitsOf } from "../../rules/log/incident.ts";
import type { Strikes } from "../../rules/paging/strikes.ts";
import type { DiscreetMark } from "../../rules/signals/cover.ts";
import type { Placing, Surroundings } from "../../rules/signals/scene.ts";
import { own } from "../../statemachines/names.ts";
import {
  expiryAfter,
  get,
  IS_NEW,
  isExpired,
  type Key,
  put,
  query,
  remove,
  update,
  withPrefix,
} from "../platform/table.ts";
import { LOST_RACE, untilWon } from "../platform/work.ts";

/** Not all dispatch software ends its incidents, and last week's commander must not be paged for today's Mayday. */
const LAPSES_AFTER_SECONDS = 48 * 3_600;

interface IncidentItem {
  incident: Incident;
  /** The keys of its units, for the filter. */
  units: string[];
  /** When each unit joined, since dispatch may leave a unit on its last incident too. */
  joined: Record<string, string>;
  updatedAt: string;
  revision: number;
  expiresAt: number;
}

const toActive = ({ incident, updatedAt }: IncidentItem): ActiveIncident => ({ ...incident, updatedAt });

/** Active incidents, discreet alerts and Twilio's failures share a partition, so that one consistent read finds all. */
const partition = (agency: string): string => `SCENE#${agency}`;
const incidentKey = (agency: string, id: string): Key => ({ pk: partition(agency), sk: `INCIDENT#${id}` });
const markKey = (agency: string, alert: string): Key => ({ pk: partition(agency), sk: `DISCREET#${alert}` });

const isCurrent = (item: IncidentItem): boolean => !isExpired(item, new Date());

export async function readSurroundings(agency: string, of: Placing): Promise<Surroundings> {
  const { unit, incident } = of;
  const key = unit === undefined ? "" : unitKey(unit);
  const items = await query<IncidentItem | { mark: DiscreetMark } | { strikes: Strikes }>({
    condition: "#pk = :pk",
    filter: `attribute_exists(#mark) OR attribute_exists(#strikes)${key && " OR contains(#units, :unit)"}${incident ? " OR #incident.#id = :incident" : ""}`,
    values: { pk: partition(agency), unit: key, incident },
  });
  const joinedAt = (item: IncidentItem): string => own(item.joined, key) ?? "";
  const incidents = items.flatMap((item) => ("incident" in item && isCurrent(item) ? [item] : []));
  return {
    incidents: incidents.sort((a, b) => joinedAt(b).localeCompare(joinedAt(a))).map(toActive),
    marks: items.flatMap((item) => ("mark" in item ? [item.mark] : [])),
    strikes: items.find((item) => "strikes" in item)?.strikes,
    of,
  };
}

/** `change` makes the incident from what it was. Its life is never shortened. */
export function saveIncident(
  agency: string,
  id: string,
  change: (before: Incident | undefined) => Incident,
  now: Date,
  lastsSeconds = LAPSES_AFTER_SECONDS,
): Promise<ActiveIncident> {
  const key = incidentKey(agency, id);
  const updatedAt = now.toISOString();
  return untilWon(`the incident ${id}`, async () => {
    const stored = await get<IncidentItem>(key);
    const before = stored && isCurrent(stored) ? stored : undefined;
    const given = change(before?.incident);
    const timerStartedAt =
      given.timerStartedAt ?? before?.incident.timerStartedAt ?? (given.onScene.length ? updatedAt : undefined);
    const incident = { ...given, timerStartedAt };
    const units = [...new Set(unitsOf(incident).map(unitKey))].filter(Boolean);
    const joined = Object.fromEntries(units.map((unit) => [unit, own(before?.joined, unit) ?? updatedAt]));
    const item: IncidentItem = {
      incident,
      units,
      joined,
      updatedAt,
      revision: (stored?.revision ?? 0) + 1,
      expiresAt: Math.max(expiryAfter(now, lastsSeconds), before?.expiresAt ?? 0),
    };
    const unchanged = stored ? { condition: "#revision = :revision", values: { revision: stored.revision } } : IS_NEW;
    return (await put({ ...key, ...item }, unchanged)) ? { ...incident, updatedAt } : LOST_RACE;
  });
}

export async function findIncident(agency: string, id: string): Promise<ActiveIncident | undefined> {
  const item = await get<IncidentItem>(incidentKey(agency, id));
  return item && isCurrent(item) ? toActive(item) : undefined;
}

export const incidentItems = (agency: string): Promise<(IncidentItem & Key)[]> =>
  query<IncidentItem>(withPrefix(partition(agency), "INCIDENT#"));

export async function listIncidents(agency: string): Promise<ActiveIncident[]> {
  return (await incidentItems(agency))
    .filter(isCurrent)
    .map(toActive)
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
}

/** Its alerts keep the incident in their own logs. */
export function removeIncident(agency: string, id: string): Promise<void> {
  return remove(incidentKey(agency, id));
}

export async function markDiscreet(agency: string, mark: DiscreetMark): Promise<void> {
  await put({ ...markKey(agency, mark.alert), mark });
}

const OTHER = "other-";

/** Both stacks name an alert by its radio, so one id may be in both. */
export const otherMarkId = (alert: string): string => OTHER + alert;
export const isOtherMark = (id: string): boolean => id.startsWith(OTHER);

/** A discreet alert of the other stack, as it is known now. */
export async function findOtherAlert(agency: string, id: string): Promise<Alert | undefined> {
  const { commits } = (await get<{ mark?: DiscreetMark }>(markKey(agency, id)))?.mark ?? {};
  return commits && fold(id, commits);
}

/** The other stack's word on one of its alerts, which may come out of order. With no `mark`, it covers nothing now. */
export async function keepOtherMark(
  agency: string,
  alert: string,
  word: { mark?: DiscreetMark; order: string; lastSignalAt: string },
): Promise<void> {
  const { mark, order, lastSignalAt } = word;
  const expiresAt = mark ? undefined : expiryAfter(new Date(), LAPSES_AFTER_SECONDS);
  const condition =
    "attribute_not_exists(#pk) OR (#order < :order AND (attribute_not_exists(#liftedAt) OR #liftedAt < :lastSignalAt))";
  await put({ ...markKey(agency, alert), mark, order, expiresAt }, { condition, values: { order, lastSignalAt } });
}

/** It stays lifted here until that alert has another signal. */
export async function liftOtherMark(agency: string, alert: string): Promise<void> {
  const now = new Date();
  const set = { liftedAt: now.toISOString(), expiresAt: expiryAfter(now, LAPSES_AFTER_SECONDS) };
  await update(markKey(agency, alert), { set, remove: ["mark"] }, { condition: "attribute_exists(#mark)" });
}

/** It covers nothing until the other stack's word on that alert is next kept, however old that word is. */
export async function suspendOtherMark(agency: string, alert: string): Promise<void> {
  const set = { order: "0", expiresAt: expiryAfter(new Date(), LAPSES_AFTER_SECONDS) };
  await update(markKey(agency, alert), { set, remove: ["mark"] }, { condition: "attribute_exists(#mark)" });
}

export function unmarkDiscreet(agency: string, alert: string): Promise<void> {
  return remove(markKey(agency, alert));
}

export async function saveStrikes(agency: string, strikes: Strikes): Promise<void> {
  await put({ pk: partition(agency), sk: "STRIKES", strikes });
}
