/** Puts the first region's version and duty in force at the standby, on ladders of the standby's own. */
import { isDeepStrictEqual } from "node:util";
import type { Duty } from "../../agency/model.ts";
import { marksOf, withTheirChanges } from "../../rules/standby/duty.ts";
import { listOf, own } from "../../statemachines/names.ts";
import { agencyAt, findAgency, type Head, type Manifest, registerAgency, type Version } from "../agencies/agency.ts";
import { hasBlob, readBlob, toBlob, writeBlob } from "../agencies/blobs.ts";
import { peopleById } from "../agencies/directory.ts";
import { changeHead } from "../agencies/head.ts";
import { keepVersion } from "../agencies/versions.ts";
import { stamp } from "../audit/audit.ts";
import { mapPooled } from "../platform/work.ts";
import { publishMachines } from "../publishing/machines.ts";

const AT_ONCE = 8;

/** How the standby's audit log names what was copied to it. */
export const COPIER = "the first region";

const isSame = (a: Version | undefined, b: Version): boolean => a?.at === b.at && a.source === b.source;

export async function lackedBlobs(agency: string, version: Version): Promise<string[]> {
  if (isSame((await findAgency(agency))?.current, version)) return [];
  if (!(await hasBlob(agency, version.manifest))) return [version.manifest];
  const { peopleShards, radioShards, standIns } = await readBlob<Manifest>(agency, version.manifest);
  const hashes = [
    ...new Set([...peopleShards, ...radioShards, standIns, version.source, ...listOf(version.effect ?? undefined)]),
  ];
  const found = await mapPooled(hashes, AT_ONCE, (hash) => hasBlob(agency, hash));
  return hashes.filter((_, index) => !found[index]);
}

async function withOwnLadders(agency: string, version: Version): Promise<Version> {
  const theirs = await readBlob<Manifest>(agency, version.manifest);
  const manifest = toBlob({ ...theirs, machines: await publishMachines(theirs.rulebook) } satisfies Manifest);
  await writeBlob(agency, manifest);
  await registerAgency(agency);
  return { ...version, manifest: manifest.hash };
}

/** Cover that was set here may name people or roles that a new version lacks, and would then leave its role empty. */
async function fitted(agency: string, current: Version, duty: Duty): Promise<Duty> {
  const live = await agencyAt(agency, { current, duty });
  const people = duty.overrides.length ? await peopleById(live) : new Map();
  const stands = ({ role, people: ids }: Duty["overrides"][number]): boolean =>
    own(live.rulebook.roles, role) !== undefined && ids.some((id) => people.has(id));
  return { ...duty, overrides: duty.overrides.filter(stands) };
}

/** The duty here stays, if there is one. */
export function adoptVersion(agency: string, { current: theirs, duty }: Pick<Head, "current" | "duty">): Promise<void> {
  return changeHead(agency, stamp(COPIER), async (head) => {
    if (isSame(head?.current, theirs)) return { result: undefined };
    if (head) await keepVersion(agency, head.current);
    // A version that was published here during an outage keeps its number, and its place in the history.
    const version = Math.max(theirs.version, (head?.current.version ?? 0) + 1);
    const current = { ...(await withOwnLadders(agency, theirs)), version };
    const deed = { kind: "publish", version, summary: `Copied version ${theirs.version}` } as const;
    const kept = await fitted(agency, current, head?.duty ?? duty);
    return { next: { current, duty: kept, copied: head?.copied ?? marksOf(kept), deed }, result: undefined };
  });
}

export function adoptDuty(agency: string, theirs: Duty): Promise<void> {
  return changeHead(agency, stamp(COPIER), async (head) => {
    if (!head) throw new Error(`The agency ${agency} is not stored`);
    const { current, duty: ours, copied: before = marksOf(ours) } = head;
    const sent = await fitted(agency, current, theirs);
    const [duty, copied] = [withTheirChanges(ours, sent, before), marksOf(sent)];
    const next = { current, duty, copied, deed: { kind: "override", summary: "Copied the duty" } } as const;
    return { next: isDeepStrictEqual([duty, copied], [ours, before]) ? undefined : next, result: undefined };
  });
}
