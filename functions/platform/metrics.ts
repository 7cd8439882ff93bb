import { Metrics } from "@aws-lambda-powertools/metrics";
import { lazy } from "./aws.ts";

/** The stack's alarms watch these names. */
export type Metric =
  | "FirstPageMilliseconds"
  | "FailedPages"
  | "TwilioFailures"
  | "FailedLadders"
  | "WatchdogRounds"
  | "SelfTestsPassed"
  | "SelfTestsFailed"
  | "Copies"
  | "FirstRegionLost"
  | "HandOvers";

const metrics = lazy(() => new Metrics({ namespace: "MaydayRelay" }));

/** Written at once as a log line, so that it needs no grant and survives a crash that follows it. */
export function measure(metric: Metric, value = 1): void {
  metrics()
    .addMetric(metric, metric.endsWith("Milliseconds") ? "Milliseconds" : "Count", value)
    .publishStoredMetrics();
}
