import { onTestFinished } from "vitest";

/** What the functions write, parsed. */
export function logsOf({ sandbox }) {
  const lines = [];
  const listener = (source, line) => line.startsWith("{") && lines.push({ source, ...JSON.parse(line) });
  sandbox.world.on("log", listener);
  onTestFinished(() => sandbox.world.off("log", listener));
  return { lines, metric: (name) => lines.flatMap((line) => (line._aws && name in line ? line[name] : [])) };
}
