/** All that raises an alarm. Each description is read by somebody who has just been woken. */
import { Aws, Duration } from "aws-cdk-lib";
import { Metric } from "aws-cdk-lib/aws-cloudwatch";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { CATALOG, type FunctionName, functionsOf } from "./catalog.ts";
import type { RelayApi } from "./constructs/http-api.ts";
import type { Watch } from "./constructs/monitoring.ts";
import type { RelayFunction } from "./constructs/relay-function.ts";
import type { Subscriber } from "./constructs/subscriptions.ts";
import type { Pair } from "./standby.ts";

interface Watched {
  api: RelayApi;
  functions: Record<FunctionName, RelayFunction>;
  deadLetters: IQueue;
  subscribers: Subscriber[];
  role?: Pair["role"];
}

const period = Duration.minutes(1);

/** One that the functions write to their logs. */
function own(metricName: string, statistic = "Sum"): Metric {
  return new Metric({
    namespace: "MaydayRelay",
    metricName,
    dimensionsMap: { service: Aws.STACK_NAME },
    statistic,
    period,
  });
}

const PAGING: Watch[] = [
  {
    name: "SlowFirstPage",
    graph: "Time to first page (ms)",
    metric: own("FirstPageMilliseconds", "Maximum"),
    atLeast: 5_000,
    says: "A first page took 5 s or more. Look at Twilio's status, and at cold starts in ingest and step.",
  },
  {
    name: "FailedPages",
    graph: "Failed pages",
    metric: own("FailedPages"),
    says: "No provider took a text or call. The alert's timeline says whose, and why.",
  },
  {
    name: "TwilioFailing",
    graph: "Failed pages",
    metric: own("TwilioFailures"),
    // One call that is slow to ring is not worth waking anybody for.
    atLeast: 2,
    says: "Twilio is failing, and pages go by Telnyx, with no carrier left behind it. Run doctor, and look at Twilio's status.",
  },
  {
    name: "FailedLadders",
    graph: "Failed ladders",
    metric: own("FailedLadders"),
    says: "A ladder could not start, or died and was replayed. Look at the failed executions in Step Functions.",
  },
  {
    name: "SilentWatchdog",
    graph: "Watchdog rounds",
    metric: own("WatchdogRounds"),
    silentPeriods: 5,
    says: "The watchdog has not finished a round for 5 minutes, so a dead ladder would stay dead. Read its log.",
  },
  {
    name: "FailedSelfTest",
    graph: "Self-tests",
    metric: own("SelfTestsFailed").with({ period: Duration.minutes(CATALOG.selftest.everyMinutes) }),
    says: "A test signal did not get through its ladder, so a real one might not. The selftest log says where.",
  },
  {
    name: "SilentSelfTest",
    graph: "Self-tests",
    metric: own("SelfTestsPassed").with({ period: Duration.minutes(CATALOG.selftest.everyMinutes) }),
    silentPeriods: 3,
    says: "No self-test has passed in three turns. Read the selftest log.",
  },
];

const OF_PAIR: Record<Pair["role"], Watch[]> = {
  first: [
    {
      name: "StandbyBehind",
      graph: "Standby",
      metric: own("Copies"),
      silentPeriods: 5,
      says: "Nothing has been copied to the standby for 5 minutes, so it would take over with old data. Read the pulse log.",
    },
    {
      name: "HandOvers",
      graph: "Standby",
      metric: own("HandOvers"),
      says: "A gateway's post could not be taken here, and went to the standby. Its alert is on the standby's board.",
    },
  ],
  standby: [
    {
      name: "FirstRegionLost",
      graph: "Standby",
      metric: own("FirstRegionLost"),
      says: "The first region is lost, and the standby has paged the backstop for its open alerts. Work from the standby's board.",
    },
  ],
};

function ofFunction(name: FunctionName, { lambda }: RelayFunction, followsLog = false): Watch[] {
  const options = { period, label: name };
  const lag = {
    name: `StreamLag-${name}`,
    graph: "Stream lag (ms)",
    metric: lambda.metric("IteratorAge", { ...options, statistic: "Maximum" }),
    atLeast: 30_000,
    says: `${name} is 30 s or more behind the alerts' events. Read its log for a record that keeps failing.`,
  };
  return [
    {
      name: `Errors-${name}`,
      graph: "Function errors",
      metric: lambda.metricErrors(options),
      says: `${name} crashed or timed out. Read its log.`,
    },
    {
      name: `Throttles-${name}`,
      graph: "Function throttles",
      metric: lambda.metricThrottles(options),
      says: `Lambda refused to run ${name}. Raise the account's concurrency quota.`,
    },
    ...(followsLog ? [lag] : []),
  ];
}

function ofQueue(name: string, queue: IQueue, label: string, says: string): Watch {
  return {
    name,
    graph: "Dead letters",
    metric: queue.metricApproximateNumberOfMessagesVisible({ period, label }),
    says,
  };
}

export function watches({ api, functions, deadLetters, subscribers, role }: Watched): Watch[] {
  return [
    ...PAGING,
    ...(role ? OF_PAIR[role] : []),
    {
      name: "ApiErrors",
      graph: "API 5xx",
      metric: api.http.metricServerError({ period }),
      says: "The API answered 5xx, perhaps to a gateway with a Mayday. Its access log names the route.",
    },
    ofQueue("DeadLetters", deadLetters, "stream", "An alert's event was set aside. Read the react and announce logs."),
    ...subscribers.map(({ node, deadLetters, agencies }) =>
      ofQueue(
        `DeadLetters-${node.id}`,
        deadLetters,
        agencies.join(),
        `Events did not reach a subscriber of ${agencies.join(", ")}. Its dead-letter queue keeps them for 14 days.`,
      ),
    ),
    // It runs only while the stack is being made or removed, and CloudFormation reports its failures.
    ...functionsOf(role !== undefined)
      .filter(([name]) => name !== "cleanup")
      .flatMap(([name, spec]) => ofFunction(name, functions[name], spec.followsLog)),
  ];
}
