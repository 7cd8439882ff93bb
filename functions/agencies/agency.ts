import type { Duty, Person, Rulebook } from "../../agency/model.ts";
import type { Machines } from "../../rules/log/in-force.ts";
import type { AuditEntry } from "../audit/audit.ts";
import { get, type Key, put, query, withPrefix } from "../platform/table.ts";
import { readBlob } from "./blobs.ts";

/** One publish. It never changes. */
export interface Version {
  version: number;
  author: string;
  at: string;
  note?: string;
  /** The first few of its changes, in words. */
  summary?: string;
  /** The hashes of its blobs. */
  manifest: string;
  source: string;
  /** The blob of its effect, which rests on the duty of that moment. Null when it had none. */
  effect?: string | null;
}

/** The one item that says what is in force, so that a publish takes effect whole or not at all. */
export interface Head {
  current: Version;
  duty: Duty;
  /** Counts every change, to publish or duty alike. */
  revision: number;
  /** The change that made it so, which may not be in the audit log yet. */
  entry?: AuditEntry;
  /** At a standby: the marks of the duty that the first region last sent. */
  copied?: string[];
}

/** What paging needs of a version. People and radios lie in shards, so that its size does not grow with theirs. */
export interface Manifest {
  rulebook: Rulebook;
  machines: Record<string, Machines>;
  /** Everyone named in a role, who can then be paged with no further read. */
  rostered: Record<string, Person>;
  peopleShards: string[];
  radioShards: string[];
  /** The blob of those who stand in for an empty backstop. */
  standIns: string;
}

export interface LiveAgency extends Manifest {
  id: string;
  current: Version;
  duty: Duty;
}

export const agencyPartition = (agency: string): string => `AGENCY#${agency}`;
export const headKey = (agency: string): Key => ({ pk: agencyPartition(agency), sk: "HEAD" });

export async function agencyAt(id: string, { current, duty }: Pick<Head, "current" | "duty">): Promise<LiveAgency> {
  return { ...(await readBlob<Manifest>(id, current.manifest)), id, current, duty };
}

export async function findAgency(id: string): Promise<LiveAgency | undefined> {
  const head = await get<Head>(headKey(id));
  return head && agencyAt(id, head);
}

export async function loadAgency(id: string): Promise<LiveAgency> {
  const agency = await findAgency(id);
  if (!agency) throw new Error(`The agency ${id} is not stored`);
  return agency;
}

const REGISTER = "AGENCIES";

export async function registerAgency(id: string): Promise<void> {
  await put({ pk: REGISTER, sk: `AGENCY#${id}`, id });
}

export async function registeredAgencies(): Promise<string[]> {
  return (await query<{ id: string }>(withPrefix(REGISTER, "AGENCY#"))).map(({ id }) => id);
}
