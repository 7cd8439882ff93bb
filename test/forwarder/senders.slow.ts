/** From clients that others wrote, through the forwarder, to a phone. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, writeFileSync } from "node:fs";
import { createServer as httpServer } from "node:http";
import { Agent } from "node:https";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { createServer as tlsServer } from "node:tls";
import pagerduty from "@pagerduty/pdjs";
import CoT from "@tak-ps/node-cot";
import { Aedes } from "aedes";
import mqtt from "mqtt";
import { createTransport } from "nodemailer";
import { expect, onTestFinished, test } from "vitest";
import { procedures } from "../gateways/support.ts";
import { folder } from "../support/command.ts";
import { play, startTestSandbox } from "../support/play.ts";
import { scenario } from "../support/scenario.ts";
import { certificateIn, listen, logLine, settingsIn, startForwarder, watched } from "./support.ts";

/** Passes posts on to the sandbox. While `link.state` is "deaf" the answers are lost, and while "cut" the posts are. */
async function linkTo({ url }) {
  const link = { state: "up", answers: watched(), tries: watched() };
  const server = httpServer(async (request, response) => {
    const { authorization, "content-type": type } = request.headers;
    const body = await buffer(request);
    if (link.state === "cut") return link.tries.add(String(body)) && request.socket.destroy();
    const answer = await fetch(url + request.url, {
      method: "POST",
      headers: { authorization, "content-type": type },
      body,
    });
    const text = await answer.text();
    if (link.state === "up") response.writeHead(answer.status).end(text);
    link.answers.add(text);
  });
  return Object.assign(link, { url: `http://127.0.0.1:${await listen(server)}` });
}

const gateways = [
  { id: "p25", format: "sdrtrunk" },
  { id: "recorder", format: "trunk-recorder" },
  { id: "tak", format: "cot" },
  { id: "cad", format: "email", email: { units: { T1: "Tanker 1" } } },
  { id: "alarms", format: "pagerduty", mayClose: true },
];
const spec = { procedures, gateways };

scenario(
  "mail opens an incident, and a button over MQTT and a TAK emergency page with what is known",
  spec,
  async (stage) => {
    const { sandbox, tokens, phone, api } = stage;
    const [dir, link, broker] = [folder(), await linkTo(sandbox), await Aedes.createBroker()];
    onTestFinished(() => broker.close());
    const address = `mqtt://127.0.0.1:${await listen(createServer(broker.handle))}`;
    const tak = tlsServer({ ...(await certificateIn(dir)), requestCert: true });
    const takClient = once(tak, "secureConnection");
    const sources = [
      { smtp: 0, token: tokens.cad },
      { mqtt: address, topic: "tr/call_start", token: tokens.recorder },
      {
        tak: `tls://127.0.0.1:${await listen(tak)}`,
        cert: "cert.pem",
        key: "key.pem",
        ca: "cert.pem",
        token: tokens.tak,
      },
    ];
    const { log, stop } = await startForwarder(dir, { to: link.url, sources });
    const [, port] = /:(\d+)\.$/.exec(await log.until(/Listening/));
    const mail = (fields) =>
      createTransport({ host: "127.0.0.1", port }).sendMail({
        from: "cad@example.org",
        to: "relay@example.org",
        ...fields,
      });

    await mail({
      html: "<p>CALL: Fire<br>ADDR: 12 Mill Road<br>ID: 26/7<br>UNIT: T1</p>",
      attachments: [{ filename: "site-plan.pdf", content: Buffer.alloc(2_000_000, 7) }],
    });
    await log.until(/Cut a long mail to its first 200,000 bytes/);
    await link.answers.until(/26\/7/);
    await log.until(/Subscribed/);
    const recorder = await mqtt.connectAsync(address);
    await recorder.publishAsync(
      "tr/call_start",
      JSON.stringify({ type: "call_start", call: { unit: 1201, emergency: true } }),
    );
    await link.answers.until(/emergency-button/);
    await phone("ic").gets("Tanker 1", "On scene at 12 Mill Road");
    await recorder.endAsync();

    const now = stage.clock.now().toISOString();
    const attributes = {
      version: "2.0",
      uid: "16075550142-9-1-1",
      type: "b-a-o-tbl",
      how: "m-g",
      time: now,
      start: now,
      stale: now,
    };
    const point = { _attributes: { lat: 42.6, lon: -76.18, hae: 0, ce: 5, le: 5 } };
    const detail = {
      link: { _attributes: { uid: "1202", relation: "p-p", type: "a-f-G" } },
      emergency: { _attributes: { type: "911 Alert" }, _text: "KIT" },
    };
    (await takClient)[0].write(new CoT({ event: { _attributes: attributes, point, detail } }).to_xml());
    await link.answers.until(() => link.answers.items.filter((text) => /emergency-button/.test(text)).length > 1);
    await phone("ic").gets("Partner Example", "42.6, -76.18");

    await mail({ text: "ID: 26/7\nSTATUS: Closed" });
    await mail({ subject: "Hydrant notice", text: "Café Road is shut", textEncoding: "base64" });
    await link.answers.until(/fits no pattern/);
    await phone("backstop").isPaged(/could not take/);
    expect((await api.get("incidents")).body.incidents).toEqual([]);
    expect((await api.get("gateways/cad/posts?outcome=refused")).body.posts[0].excerpt).toContain("Café Road is shut");
    await stop();
  },
);

test("killing the forwarder, or cutting its link for ten minutes, loses no emergency and opens none twice", async () => {
  // A shared sandbox's clock may be hours ahead of the forwarder's.
  const sandbox = await startTestSandbox();
  onTestFinished(sandbox.stop);
  await play(sandbox, spec, outage);
});

async function outage(stage) {
  const { sandbox, tokens, phone, api, clock } = stage;
  const [dir, link] = [folder(), await linkTo(sandbox)];
  const file = settingsIn(dir, { to: link.url, sources: [{ file: "*.log", token: tokens.p25 }] });
  const press = (radio) => appendFileSync(join(dir, "a.log"), logLine("EMERGENCY", radio, clock.now()));
  async function start() {
    const child = spawn(process.execPath, ["bin/mayday-relay.js", "forward", file], {
      env: { ...process.env, TZ: "UTC" },
    });
    onTestFinished(() => child.kill("SIGKILL"));
    const output = watched();
    child.stdout.on("data", (chunk) => output.add(String(chunk)));
    await output.until(/is ready/);
    return (signal) => child.kill(signal) && once(child, "close");
  }

  writeFileSync(join(dir, "a.log"), "");
  const kill = await start();
  link.state = "deaf";
  press("");
  await link.answers.until(/emergency-button/);
  await phone("ic").gets("unknown radio");
  link.state = "cut";
  await kill("SIGKILL");
  press("1201");
  const stop = await start();
  await link.tries.until(/EMERGENCY/);
  await clock.advance("10m");

  link.state = "up";
  await link.answers.until((text) => /emergency-button/.test(text) && /"duplicate":false.*"warnings":\[\]/.test(text));
  await phone("ic").gets("Tanker 1", /sent 1\d min ago/);
  expect((await api.get("alerts")).body.alerts).toMatchObject([{ count: 1 }, { count: 1 }]);
  expect(await stop("SIGTERM")).toEqual([0, null]);
}

scenario("PagerDuty's own client triggers and resolves a drill", spec, async ({ sandbox, tokens, phone }) => {
  const certificate = await certificateIn(folder());
  const front = tlsServer(certificate, (socket) =>
    socket.pipe(connect(new URL(sandbox.url).port, "127.0.0.1")).pipe(socket),
  );
  const [server, agent] = [`127.0.0.1:${await listen(front)}`, new Agent({ ca: certificate.ca })];
  const send = (data) => pagerduty.event({ server, agent, data: { routing_key: tokens.alarms, ...data } });
  const payload = {
    summary: "Watch room button",
    source: "Station 1",
    severity: "critical",
    custom_details: { drill: true },
  };
  const { data } = await send({ event_action: "trigger", payload });
  await phone("ic").gets("DRILL", "Watch room button");
  await send({ event_action: "resolve", dedup_key: data.dedup_key });
  await phone("ic").gets("CLOSED");
});
