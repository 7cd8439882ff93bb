/** One seeded run: a story told through the sandbox under havoc, a calm in which to recover, and then the judge. */
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Sandbox } from "../../sandbox/sandbox.ts";
import { judge, TAIL } from "../stories/judge.ts";
import { AGENCY, story } from "../stories/story.ts";
import { setScene, tell, type World } from "../stories/tell.ts";
import { withRelief } from "../stories/versions.ts";
import { play } from "../support/play.ts";
import type { Stage } from "../support/stage.ts";
import { chance, havoc, pick } from "./havoc.ts";

const OUTAGES = [
  {},
  {},
  {},
  { twilio: "down" },
  { pushover: "down" },
  { stepfunctions: "down" },
  { twilio: "down", sns: "down" },
  { dynamodb: "down" },
];
/** An outage lasts for up to two beats, or 90 s, and the watchdog may need two rounds after it. */
const GRACE = 240;
const SENDER_TRIES = 6;
/** Texts to one phone in a minute. Past this, duplicates are a storm that buries the page. */
const MOST_TEXTS = 20;
/** A storm takes no time on the sandbox's clock, so it is cut off here, or it would never be judged. */
const CUT_OFF = 500;

/** What is lost for the rest of a story, in a deployment that has a second carrier and a standby. */
export const LOSSES = {
  one: ["twilio", "telnyx", "dynamodb", "stepfunctions", "region"].map((name) => [name]),
  both: [["region", "twilio"]],
};

const startedAt = new WeakMap<Sandbox, number>();

export interface Result {
  seed: number;
  signals: number;
  blows: number;
  /** Seconds from the loss of the first region until the standby paged the backstop, for each alert that was open. */
  takeOvers: number[];
  /** By channel. `lateness` is that of each first page to an IC, in seconds, or undefined if it never came. */
  channels: Record<"sms" | "voice" | "push", { sent: number; duplicates: number; lateness: (number | undefined)[] }>;
}

const clientsOf = (stage: Stage) => (stage.standby ? [stage.api, stage.standby] : [stage.api]);

/** `confirmed` gathers those who were told that an acknowledgement of theirs had been recorded. */
function worldOf(stage: Stage, confirmed: Set<string>, isMoved: () => boolean): World {
  const { agency, api, tokens, phones, phone, clock } = stage;
  const heard = [];
  const [first, standby] = clientsOf(stage);
  const isTaken = async (request) => (await request.catch(() => undefined))?.status < 300;
  /** People go to the standby's board when the first one fails them. */
  const atEither = async (ask) => (await isTaken(ask(first))) || (isMoved() && isTaken(ask(standby)));
  const confirm = (person: string, words = "") => /^Acknowledged/.test(words) && confirmed.add(person);
  return {
    now: () => clock.now().getTime() / 1000,
    heard() {
      for (const entry of phones.all.slice(heard.length))
        heard.push({
          ...entry,
          at: Date.parse(entry.at) / 1000,
          person: agency.people.find((each) => [each.phone, each.pushover].includes(entry.to))?.id,
          isRinging: () => entry.status === "ringing",
          entry,
        });
      return heard;
    },
    advance: (seconds) => clock.advance(seconds),
    async post(id, signal) {
      for (let tries = 0; tries < SENDER_TRIES; tries++) {
        // As the forwarder does, it tries each address in turn.
        for (const stack of isMoved() ? [first, standby] : [first]) {
          const { status, body } =
            (await stack.post("/v1/signals", signal, { token: tokens[id] }).catch(() => {})) ?? {};
          // Both stacks name an alert by its radio, so the story tells them apart.
          if (status === 202) return { ...body, alert: body.alert && `${body.alert}${isMoved() ? " standby" : ""}` };
        }
      }
    },
    act(alert, action) {
      const [id, isThere] = alert.split(" ");
      return isTaken((isThere ? standby : first).post(`alerts/${id}/actions`, action));
    },
    text: async (person, body) =>
      confirm(person, (await api.post("/sandbox/sms", { from: phone(person).number, body })).body.reply ?? ""),
    async press({ entry, person }, digits) {
      if (entry.status !== "ringing") return false;
      confirm(person, (await api.post(`/sandbox/calls/${entry.id}`, { digits })).body.heard);
      return true;
    },
    miss: ({ entry }, outcome) => api.post(`/sandbox/calls/${entry.id}`, { outcome }),
    acknowledgePush: ({ entry }) => isTaken(api.post(`/sandbox/pushes/${entry.id}`)),
    async ringBack(person, digits) {
      const { id, heard } = (await api.post("/sandbox/calls", { from: phone(person).number })).body;
      confirm(person, (await api.post(`/sandbox/calls/${id}`, { digits })).body.heard);
      return heard;
    },
    putIncident: (fields) => atEither((stack) => stack.put("incidents/fire", fields)),
    endIncident: () => atEither((stack) => stack.delete("incidents/fire")),
    changeDuty: (removes) => atEither((stack) => stack.put("", withRelief(agency, removes))),
  };
}

/** The timelines say how many pages were meant, and whether each confirmed answer was kept. */
async function account(stage: Stage, confirmed: Set<string>, lateness): Promise<Result["channels"]> {
  const timeline = [];
  const { phones } = stage;
  for (const api of clientsOf(stage))
    for (const { id } of (await api.get("alerts")).body.alerts)
      timeline.push(...(await api.get(`alerts/${id}`)).body.timeline);
  for (const who of confirmed)
    assert.ok(
      timeline.some(({ type, person }) => type === "acknowledged" && person === who),
      `${who}'s confirmed acknowledgement was lost`,
    );
  const count = (channel: string) => {
    const sent = phones.all.filter((each) => each.channel === channel).length;
    // A call that is made again is meant each time, and a text only once.
    const meant = timeline
      .filter((each) => each.channel === channel)
      .flatMap(({ attempts = [] }) => attempts.filter(({ sid }) => sid).slice(0, channel === "voice" ? 3 : 1)).length;
    return { sent, duplicates: sent - meant, lateness: lateness[channel] };
  };
  return { sms: count("sms"), voice: count("voice"), push: count("push") };
}

function refuseStorms(heard: ReturnType<World["heard"]>): void {
  const texts = heard.filter(({ channel }) => channel === "sms");
  for (const { person, at } of texts) {
    const { length } = texts.filter((each) => each.person === person && each.at >= at && each.at < at + 60);
    assert.ok(length <= MOST_TEXTS, `${person} had ${length} texts in a minute`);
  }
}

export async function runSeed(sandbox: Sandbox, seed: number, losses?: string[][]): Promise<Result> {
  const roll = (...question: unknown[]) => chance(seed, ...question);
  const [told] = fc.sample(story, { seed: Math.floor(roll("story") * 2 ** 31), numRuns: 1, unbiased: true });
  const storm = havoc(seed, 0.02 + roll("rate") * 0.08);
  const loss = losses?.[seed % losses.length];
  const outage = loss ? Object.fromEntries(loss.map((name) => [name, "down"])) : pick(OUTAGES, roll("outage"));
  const ofAws = loss?.find((name) => ["dynamodb", "stepfunctions", "region"].includes(name));
  const outageFrom = Math.floor(roll("outage from") * told.beats.length);
  const outageTo = loss ? Infinity : outageFrom + 1 + Math.floor(roll("outage for") * 2);
  let result: Pick<Result, "signals" | "channels" | "takeOvers">;
  let transcript = "";

  const script = async (stage: Stage) => {
    const { clock, faults, phones, intercept } = stage;
    const confirmed = new Set<string>();
    let lost: { at: number; what: string };
    const world = worldOf(stage, confirmed, () => Boolean(lost) && lost.what !== "stepfunctions");
    stage.tolerate();
    phones.ignoreRest();
    // The judge reads only phones, and the events topic is an eighth of the work. With a standby, its reader also copies.
    if (!loss) intercept((call, proceed) => (call.action === "announce" ? { batchItemFailures: [] } : proceed()));
    intercept((call, proceed) => (call.caller === "step" && phones.all.length > CUT_OFF ? call.fail() : proceed()));
    await setScene(world);
    // So that the watchdog's turns fall at the same moments whenever this seed runs.
    await clock.advance(60 - (((clock.now() - startedAt.get(sandbox)) / 1000) % 60) + Math.floor(roll("start") * 60));

    const [start, calm] = [world.now(), intercept(storm.interceptor)];
    let beat = 0;
    const deeds = await tell(told, world, async () => {
      await storm.deliverLate();
      if (roll("purge", beat) < 0.3) await faults({ sockets: "purged" });
      if (beat === outageFrom) await faults(outage);
      if (beat === outageFrom && ofAws) lost = { at: world.now(), what: ofAws };
      if (beat++ === outageTo) sandbox.faults.reset();
    });
    await clock.advance(25);
    calm();
    if (!loss) sandbox.faults.reset();
    await storm.deliverLate();
    await clock.advance(TAIL + 60);

    const lines = [
      ...deeds.map(({ at, answers: _, call: __, ...deed }) => [at - 0.1, JSON.stringify(deed)]),
      ...world.heard().map(({ at, person, channel, text }) => [at, `  ${channel} to ${person}: ${text.slice(0, 160)}`]),
    ];
    transcript = lines
      .sort(([a], [b]) => a - b)
      .map(([at, line]) => `${Math.round(at - start)} s ${line}`)
      .join("\n");
    refuseStorms(world.heard());
    const lateness = judge(deeds, world.heard(), world.now(), GRACE, lost);
    sandbox.faults.reset();
    const signals = deeds.filter(({ does, isTaken }) => does === "signal" && isTaken).length;
    result = { signals, takeOvers: lateness.takeOver, channels: await account(stage, confirmed, lateness) };
  };

  if (!startedAt.has(sandbox)) startedAt.set(sandbox, sandbox.world.clock.now());
  try {
    await play(sandbox, AGENCY, script);
  } catch (error) {
    const [cause] = error.message.split("\n\n");
    const weather = `Outage from beat ${outageFrom} to ${outageTo}: ${JSON.stringify(outage)}\n${storm.struck.join("\n")}`;
    throw new Error(
      `Seed ${seed}: ${cause}\nReplay: npm run chaos -- --seed ${seed}${losses ? ` --lose ${losses.length > 1 ? "one" : "both"}` : ""}\n${transcript}\n${weather}`,
      {
        cause: error,
      },
    );
  }
  return { ...result, seed, blows: storm.struck.length };
}
