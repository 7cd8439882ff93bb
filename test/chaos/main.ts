/** `npm run chaos`: docs/reliability.md says what it does and what it last found. */
import { parseArgs } from "node:util";
import { startTestSandbox } from "../support/play.ts";
import { templateWithBug } from "./plant.ts";
import { LOSSES, type Result, runSeed } from "./run.ts";

/** The sandbox keeps all that it has seen in memory. */
const RUNS_PER_SANDBOX = 100;

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "1000" },
    from: { type: "string", default: "1" },
    seed: { type: "string" },
    lose: { type: "string" },
    plant: { type: "boolean", default: false },
  },
});
const [from, runs] = values.seed ? [Number(values.seed), 1] : [Number(values.from), Number(values.runs)];
if (!Number.isInteger(from) || !(runs >= 1)) throw new Error("--seed, --from and --runs take whole numbers");

const losses = values.lose && LOSSES[values.lose];
if (values.lose && !losses) throw new Error("--lose takes one or both");

const planted = values.plant ? await templateWithBug() : undefined;
const results: Result[] = [];
const failed: number[] = [];
for (let first = from; first < from + runs; first += RUNS_PER_SANDBOX) {
  const sandbox = await startTestSandbox(
    losses ? { standby: true, secondProvider: true } : planted && { template: planted.template },
  );
  for (let seed = first; seed < Math.min(first + RUNS_PER_SANDBOX, from + runs); seed++) {
    await runSeed(sandbox, seed, losses).then(
      (result) => results.push(result),
      (error) => {
        failed.push(seed);
        console.error(values.seed ? `${error.message}\n\n${error.cause.message}` : error.message.split("\n")[0]);
      },
    );
  }
  await sandbox.stop();
  console.log(`${results.length + failed.length} of ${runs} runs, ${failed.length} failed`);
}
planted?.remove();

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
console.log(
  `Signals accepted: ${sum(results.map(({ signals }) => signals))}. Calls struck: ${sum(results.map(({ blows }) => blows))}.`,
);
for (const [channel, name] of [
  ["sms", "Texts"],
  ["voice", "Calls"],
  ["push", "Pushes"],
]) {
  const counts = results.map(({ channels }) => channels[channel]);
  const owed = counts.flatMap(({ lateness }) => lateness);
  const came = owed.filter((seconds) => seconds !== undefined).sort((a, b) => a - b);
  const within = [0, 10, 60].map((most) => `${came.filter((seconds) => seconds <= most).length} within ${most} s`);
  console.log(
    `${name}: ${sum(counts.map(({ sent }) => sent))}, of which ${sum(counts.map(({ duplicates }) => duplicates))} duplicates.`,
  );
  console.log(
    `  First to the IC: ${owed.length} due, ${came.length} came, ${within.join(", ")}, the latest after ${Math.round(came.at(-1) ?? 0)} s.`,
  );
}
const takeOvers = results.flatMap((each) => each.takeOvers).sort((a, b) => a - b);
if (takeOvers.length) {
  const inTime = takeOvers.filter((seconds) => seconds <= 180).length;
  console.log(
    `Taken over: ${takeOvers.length}, ${inTime} within 180 s, the latest after ${Math.round(takeOvers.at(-1))} s.`,
  );
}
if (failed.length)
  console.log(
    `Replay one with: npm run chaos -- --seed ${failed[0]}${planted ? " --plant" : ""}${losses ? ` --lose ${values.lose}` : ""}`,
  );
process.exitCode = failed.length ? 1 : 0;
