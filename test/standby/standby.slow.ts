import { createHmac } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import type { AgencySpec } from "../support/agency.ts";
import { play, startTestSandbox } from "../support/play.ts";
import type { Stage } from "../support/stage.ts";

const sandbox = await startTestSandbox({ standby: true });
afterAll(sandbox.stop);

const page = (role: string, more = {}) => ({ page: role, wait: "10m", ...more });
const AGENCY = {
  procedures: {
    mayday: { steps: [page("ic"), page("sdo")] },
    "4-0": { steps: [page("police", { irrevocable: true })] },
  },
  signals: { "4-0": { discreet: true } },
  people: { captain: {} },
};

/** The standby, reached with the first region's tokens. */
function standbyOf({ standby: api, tokens }: Stage) {
  return { api, send: (body: object, token = Object.values(tokens)[0]) => api.post("/v1/signals", body, { token }) };
}

function paired(
  title: string,
  spec: AgencySpec,
  script: (stage: Stage, standby: ReturnType<typeof standbyOf>) => Promise<void>,
) {
  test(title, () => play(sandbox, { ...AGENCY, ...spec }, (stage) => script(stage, standbyOf(stage))));
}

paired(
  "the standby has what the first region has, refuses edits, and forgets a revoked token",
  { gateways: [{ id: "console", format: "native", heartbeat: { every: "2m", page: "backstop" } }] },
  async ({ api, gateway, phone, clock, agency, faults }, standby) => {
    await api.put("incidents/house", { onScene: ["Tanker 1"], location: "12 Mill Road", roles: { ic: ["captain"] } });
    await api.put("access/dana@example.org", { right: "dispatcher" });
    // A new token is there before anybody has it, with no help from the stream.
    const resume = sandbox.intercept((call, proceed) =>
      call.caller === "announce" && call.action === "Query" ? call.fail() : proceed(),
    );
    const { body: spare } = await api.post("gateways/console/tokens");
    resume();
    const { body: sent } = await standby.send({ signal: "mayday", radio: "1201" }, spare.token);
    const paged = await phone("captain").isPaged("Mayday", "12 Mill Road");
    expect(paged.link).toContain(sandbox.standby.url);
    expect(await paged.acknowledges()).toMatch(/^Acknowledged/);
    await phone("sdo").isPaged("Mayday");
    const token = await sandbox.standby.signIn("dana@example.org");
    expect((await standby.api.get(`alerts/${sent.alert}`, { token })).body.acknowledgedBy).toEqual(["captain"]);
    expect((await api.get("elsewhere")).body).toMatchObject({
      standby: { here: "first", otherUrl: sandbox.standby.url },
      alerts: [{ id: sent.alert, title: "Mayday", answered: ["Captain Example"] }],
    });

    for (const refused of [
      await standby.api.put("", agency),
      await standby.api.put("incidents/shed", {}),
      await standby.api.post("gateways/console/tokens"),
      await standby.api.delete("access/dana@example.org"),
    ])
      expect(refused).toMatchObject({ status: 409, body: { detail: expect.stringContaining(sandbox.url) } });
    for (const route of ["pulse", "records", "alert", "hand-over"])
      expect((await standby.api.post(`/pair/${route}`, {})).status).toBe(403);

    // The copy that a change sets off is lost, and the pulse makes up for it.
    await faults({});
    const stop = sandbox.intercept((call, proceed) =>
      call.standby && call.caller === "pair" ? call.fail() : proceed(),
    );
    await api.delete(`gateways/console/tokens/${spare.id}`);
    await api.delete("access/dana@example.org");
    stop();
    await standby.api.post(`alerts/${sent.alert}/actions`, { type: "close", reason: "Safe" });
    for (const who of ["captain", "sdo"]) phone(who).ignore();
    // The gateway checks in with the first region alone, and the standby does not miss it.
    for (let minute = 0; minute < 4; minute++) {
      await gateway().post("/v1/heartbeat");
      await clock.advance("1m");
      expect((await standby.send({ signal: "mayday" }, spare.token)).status).toBe(401);
    }
    expect((await standby.api.get("alerts", { token })).status).toBe(403);
    expect((await api.get("elsewhere")).body.alerts).toEqual([]);
    for (const { body } of [await api.get("/v1/health"), await standby.api.get("/v1/health")])
      expect(body.standby.behindSeconds).toBeLessThanOrEqual(60);
    await api.put("", { ...agency, gateways: [{ id: "console", format: "native" }] });
    expect((await standby.api.get("versions")).body.versions.map(({ version }) => version)).toEqual([2, 1]);
  },
);

paired(
  "a cold function with no table hands a signed post over, and each stack keeps the other's discretion",
  { gateways: [{ id: "console", format: "native", signed: true }] },
  async ({ api, gateway, phone, faults, clock }, standby) => {
    const { body: listed } = await api.get("gateways/console/tokens");
    const { secret } = (await api.get(`gateways/console/tokens/${listed.tokens[0].id}/signing-secret`)).body;
    const send = (fields: object, key = secret) => {
      const [body, at] = [JSON.stringify(fields), String(Math.floor(clock.now() / 1000))];
      const signature = `sha256=${createHmac("sha256", key).update(`${at}.${body}`).digest("hex")}`;
      return gateway().post("/v1/signals", body, {
        headers: { "x-relay-timestamp": at, "x-relay-signature": signature },
      });
    };
    await api.put("incidents/house", { onScene: ["Tanker 1", "Tanker 2"] });
    await api.put("incidents/shed", { onScene: ["Pumper 1", "Pumper 2"] });
    await send({ signal: "4-0", radio: "1201" });
    await phone("police").isPaged("4-0").acknowledges();

    await faults({ dynamodb: "down" });
    sandbox.functions.recycle("ingest");
    expect((await send({ signal: "mayday" }, "wrong")).status).toBe(401);
    await phone("backstop").isPaged("Post refused");
    expect((await gateway().post("/v1/signals", {}, { token: "unknown" })).status).toBe(401);
    expect(await send({ signal: "mayday", radio: "1202" })).toMatchObject({
      status: 202,
      body: { acknowledgeOnAir: false },
    });
    await phone("sdo").isPaged("Mayday", "Tanker 2", "DISCREET");
    await send({ signal: "4-0", radio: "1203" });
    await phone("police").isPaged("4-0", "Pumper 1");
    await phone("ic").isQuiet();

    await faults({ dynamodb: "ok" });
    await clock.advance("1m");
    await send({ signal: "mayday", unit: "Pumper 2" });
    await phone("sdo").isPaged("Mayday", "Pumper 2", "DISCREET");
    await phone("ic").isQuiet();

    const { alerts } = (await standby.api.get("alerts")).body;
    const covered = alerts.find(({ signal }) => signal === "mayday");
    await standby.api.post(`alerts/${covered.id}/actions`, { type: "lift-discretion" });
    await phone("ic").isPaged("Mayday", "Tanker 2");
  },
);

paired(
  "a ladder that ends under the other stack's discretion stays covered, and does not run again",
  {},
  async ({ radio, phone, clock }, standby) => {
    await radio().sends("4-0");
    await phone("police").isPaged("4-0").acknowledges();
    const { body: sent } = await standby.send({ signal: "mayday", radio: "1201" });
    await phone("sdo").isPaged("Mayday", "DISCREET").acknowledges();
    await clock.advance("1m");
    for (const who of ["ic", "sdo"]) await phone(who).isQuiet();
    const { timeline } = (await standby.api.get(`alerts/${sent.alert}`)).body;
    expect(timeline.filter(({ type }) => type === "covered")).toHaveLength(1);
  },
);

paired("a signal whose ladder cannot start is run at the standby", {}, async ({ radio, phone, faults, api, clock }) => {
  await faults({ stepfunctions: "down" });
  await radio().sends("mayday", { id: "first" });
  await phone("ic").isPaged("Mayday");
  await phone("backstop").isPaged("Escalation is not running");
  phone("backstop").ignore();
  // The standby never saw the cancel, and must not take what follows for a repeat.
  await radio().sends(undefined, { kind: "cancel" });
  await radio().sends("mayday", { id: "again" });
  await phone("ic").isPaged("Mayday");

  // What a dispatcher enters is not handed over, so its procedure runs when the standby takes over.
  await api.post("alerts", { signal: "4-0", unit: "Pumper 1" });
  await clock.advance("3m");
  await phone("police").isPaged("4-0", "Pumper 1");
  phone("police").ignore();
  // The Maydays had their ladders already, and the IC is not paged for them again.
  await phone("ic").isQuiet();
});

paired("the standby takes over from a lost region, and nothing is lost when it returns", {}, async (stage, standby) => {
  const { api, radio, phone, phones, faults, clock, agency, alert } = stage;
  const { alert: first } = await radio().sends("mayday", { location: "Rear stairs" });
  await phone("ic").isPaged().acknowledges();
  await radio("1203").sends("4-0");
  await phones.take();

  await faults({ region: "down" });
  await expect(api.get("alerts")).rejects.toThrow();
  expect((await standby.api.put("incidents/shed", { onScene: ["Tanker 2"] })).status).toBe(200);
  await sandbox.world.clock.advance(180_000);
  const { acknowledges } = await phone("backstop").isPaged(
    "Mayday",
    "Tanker 1",
    "Rear stairs",
    "Answered by Ic Example",
  );
  await phone("backstop").gets("4-0", "Pumper 1", "DISCREET", "Nobody had answered");
  await phone("police").isPaged("4-0", "Pumper 1");
  await phone("ic").isQuiet();
  expect(await acknowledges()).toMatch(/^Acknowledged/);
  expect((await standby.api.get("/v1/health")).body.standby.firstLostAt).toBeDefined();
  phones.ignoreRest();
  await standby.api.put("", { ...agency, name: "Named in the outage" });
  const until = new Date(clock.now().getTime() + 3_600_000).toISOString();
  expect((await standby.api.post("overrides", { role: "sdo", people: ["captain"], until })).status).toBe(201);
  // It would be refused as soon as the first region was back.
  expect((await standby.api.post("gateways/console/tokens")).status).toBe(409);

  await faults({ region: "ok" });
  await clock.advance("2m");
  expect(await alert(first).read()).toMatchObject({ status: "open", acknowledgedBy: ["ic"] });
  expect((await standby.api.get("alerts")).body.alerts).toHaveLength(2);
  expect((await standby.api.get("incidents/shed")).status).toBe(200);
  expect((await standby.api.get("")).body.name).toBe("Named in the outage");
  expect((await standby.api.put("incidents/barn", {})).status).toBe(409);
  const { alerts, changes } = (await api.get("elsewhere")).body;
  expect(alerts.map(({ title }) => title).sort()).toEqual(["Mayday", "Signal 4-0"]);
  expect(changes.map(({ summary }) => summary).join()).toMatch(/Named in the outage.*shed/);

  // The 4-0 is still open in the first region, so closing its duplicate does not uncover the scene.
  const duplicate = (await standby.api.get("alerts")).body.alerts.find(({ signal }) => signal === "4-0");
  await standby.api.post(`alerts/${duplicate.id}/actions`, { type: "close", reason: "A duplicate" });
  expect((await standby.send({ signal: "mayday", radio: "1203" })).body.acknowledgeOnAir).toBe(false);

  await api.put("", { ...agency, name: "Named since" });
  expect((await standby.api.get("")).body.name).toBe("Named since");
  const covers = async () => (await standby.api.get("overrides")).body.overrides.map(({ role }) => role).sort();
  const { body: since } = await api.post("overrides", { role: "ic", people: ["captain"], until });
  expect(await covers()).toEqual(["ic", "sdo"]);
  await api.delete(`overrides/${since.id}`);
  expect(await covers()).toEqual(["sdo"]);
  expect((await standby.api.get("versions")).body.versions[1].summary).toContain("Named in the outage");
});
