import { DynamoDBClient, QueryCommand } from "@aws-sdk/client-dynamodb";
import { afterAll, expect, test } from "vitest";
import { logsOf } from "../support/logs.ts";
import { play, startTestSandbox } from "../support/play.ts";

const withSelfTest = await startTestSandbox({ selfTest: true });
afterAll(withSelfTest.stop);
const scenario = (title, spec, script) => test(title, () => play(withSelfTest, spec, script));

const ladder = { procedures: { mayday: { steps: [{ page: "ic" }] } } };
const DAY = 86_400;

scenario("the self-test runs a real ladder, and nobody hears of it", ladder, async (stage) => {
  const { clock, api, sandbox } = stage;
  // One runs as the sandbox starts.
  await sandbox.settle();
  const { metric } = logsOf(stage);
  await clock.advance("15m");
  expect([metric("SelfTestsPassed").length, metric("SelfTestsFailed").length, metric("WatchdogRounds").length]).toEqual(
    [1, 0, 15],
  );
  expect([...sandbox.stepFunctions.executions.values()].map(({ status }) => status)).toContain("SUCCEEDED");
  expect((await api.get("/sandbox/events")).body).toEqual([]);
  expect(await api.get("/v1/health", { token: null })).toMatchObject({
    status: 200,
    body: { checks: { table: "ok", watchdog: "ok", selfTest: "ok" } },
  });
});

scenario("the health route names what is failing, and mends with it", ladder, async (stage) => {
  const { clock, api, faults, intercept } = stage;
  const { metric } = logsOf(stage);
  const failing = async () => (await api.get("/v1/health", { token: null })).body.detail;
  await faults({ stepfunctions: "down" });
  await clock.advance("15m");
  expect([await failing(), metric("SelfTestsFailed")]).toEqual(["Failing: selfTest.", [1]]);
  await faults({ stepfunctions: "ok" });
  await clock.advance("15m");
  expect(await failing()).toBeUndefined();

  intercept((call, proceed) => (call.action === "watchdog" ? call.fail() : proceed()));
  await clock.advance("4m");
  expect(await failing()).toBe("Failing: watchdog.");
  await faults({ dynamodb: "down" });
  expect(await failing()).toContain("table");
});

scenario(
  "metrics count the first page once and each page that fails, and logs follow the alert",
  ladder,
  async (stage) => {
    const { radio, phone } = stage;
    const { metric, lines } = logsOf(stage);
    await phone("ic").is("landline");
    const sent = await radio().sends("mayday");
    await phone("ic").rings().presses("1");
    expect([metric("FirstPageMilliseconds"), metric("FailedPages")]).toEqual([[0], [1]]);
    expect(lines.find(({ _aws }) => _aws)._aws.CloudWatchMetrics[0]).toMatchObject({
      Namespace: "MaydayRelay",
      Dimensions: [["service"]],
    });
    expect(new Set(lines.filter(({ alert }) => alert === sent.alert).map(({ source }) => source))).toEqual(
      new Set(["ingest", "step", "replies"]),
    );
  },
);

scenario(
  "an alert that is over expires after the retention period, and an open one never does",
  ladder,
  async ({ radio, phone, alert, clock, sandbox }) => {
    const [open, closed] = [await radio().sends("mayday"), await radio("partner").sends("mayday")];
    for (const unit of ["Tanker 1", "Tanker 2"]) await phone("ic").isPaged(unit).presses("1");
    await alert(closed.alert).act({ type: "close", reason: "Done" });
    await phone("ic").gets("CLOSED");
    await clock.advance("2m");

    const TableName = sandbox.deployment.all("AWS::DynamoDB::Table")[0].name;
    const daysLeft = async ({ alert }) => {
      const query = {
        TableName,
        KeyConditionExpression: "pk = :pk",
        ExpressionAttributeValues: { ":pk": { S: `ALERT#${alert}` } },
      };
      const { Items } = await new DynamoDBClient(sandbox.operator).send(new QueryCommand(query));
      return new Set(Items.map(({ expiresAt }) => expiresAt && Math.round((expiresAt.N - clock.now() / 1000) / DAY)));
    };
    const watchdog = sandbox.deployment.all("AWS::Lambda::Function").find(({ name }) => name.endsWith("watchdog"));
    const days = Number(watchdog.Environment.Variables.RETENTION_DAYS);
    expect(await daysLeft(closed)).toEqual(new Set([days, days + 7]));
    expect(await daysLeft(open)).toEqual(new Set([undefined]));
  },
);
