import { appendFileSync, copyFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Aedes } from "aedes";
import fc from "fast-check";
import { createTransport } from "nodemailer";
import { expect, onTestFinished, test, vi } from "vitest";
import { post } from "../../forwarder/post.ts";
import { readSettings } from "../../forwarder/settings.ts";
import { eventCutter } from "../../forwarder/sources/tak.ts";
import { Spool } from "../../forwarder/spool.ts";
import { pack, unpack } from "../../rules/envelope.ts";
import { folder } from "../support/command.ts";
import { listen, service, settingsIn, startForwarder } from "./support.ts";

const logs = { file: "*.log", token: "t" };

test("a log is followed through half a line, a rotation, an emptying and a restart, and its history is left", async () => {
  const [dir, { url, messages }] = [folder(), await service()];
  const log = join(dir, "a.log");
  const arrives = (number) => messages.until(new RegExp(`^alarm ${number}\\b`));
  writeFileSync(log, "alarm from last year\nalarm 1 is half");
  const first = await startForwarder(dir, { to: url, sources: [logs] });
  writeFileSync(join(dir, "b.log"), `${"x".repeat(300_000)}\nalarm 0\r\n`);
  await arrives(0);
  await first.log.until(/Refused a line in .*b.log of over 64,000 bytes/);
  appendFileSync(log, " written\n");
  await arrives(1);

  appendFileSync(log, "alarm 2\n");
  renameSync(log, `${log}.1`);
  writeFileSync(log, "alarm 3\n");
  await Promise.all([arrives(2), arrives(3)]);
  copyFileSync(log, `${log}.2`);
  writeFileSync(log, "alarm 4, which is longer\n");
  await arrives(4);

  await first.stop();
  appendFileSync(log, "alarm 5\n");
  renameSync(log, `${log}.3`);
  writeFileSync(join(dir, "c.log"), "alarm 6\n");
  await startForwarder(dir, { to: url, sources: [logs] });
  await Promise.all([arrives(5), arrives(6)]);
  expect([...new Set(messages.items)].sort()).toEqual([
    "alarm 0\r",
    "alarm 1 is half written",
    "alarm 2",
    "alarm 3",
    "alarm 4, which is longer",
    "alarm 5",
    "alarm 6",
  ]);
});

test("after an outage an emergency goes first, and the backlog in a few posts, to the first address that takes them", async () => {
  let status = 503;
  const [dir, broken, working] = [folder(), await service(() => 500), await service(() => status)];
  const { log } = await startForwarder(dir, { to: [broken.url, working.url], sources: [logs] });
  writeFileSync(
    join(dir, "a.log"),
    `${Array.from({ length: 2_500 }, (_, number) => `call ${number}\n`).join("")}EMERGENCY\n`,
  );
  await log.until(/answered 500.*answered 503.*wait in the spool/);
  status = 202;
  await working.messages.until(/^call 2499$/);
  expect(working.messages.items.slice(0, 2)).toEqual(["EMERGENCY", "call 0"]);
  expect(working.messages.items).toHaveLength(2_501);
  expect(working.posts.items.filter((texts) => texts[0] !== "EMERGENCY")).toHaveLength(3);
});

test("an address that hangs does not keep an emergency from the next, and a post that all refuse blocks nothing", async () => {
  const [dir, hung, working] = [
    folder(),
    await service((texts) => (texts.includes("bad alarm") ? 400 : undefined)),
    await service((texts) => (texts.includes("bad alarm") ? 400 : 202)),
  ];
  const { log } = await startForwarder(dir, { to: [hung.url, working.url], sources: [logs] });
  writeFileSync(join(dir, "a.log"), "bad alarm\n");
  await log.until(/is kept in the spool's folder/);
  appendFileSync(join(dir, "a.log"), "EMERGENCY\n");
  expect(await working.messages.until(/./)).toBe("EMERGENCY");
  await log.until(/The first address is failing/);
  // With the clock stopped, only a post that does not wait for the silent address can arrive.
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const again = post([hung.url, working.url], "/v1/signals", logs, Buffer.alloc(0), new AbortController().signal);
  vi.advanceTimersByTime(1);
  expect((await again).outcome).toBe("taken");
  expect(readdirSync(join(dir, "spool"), { recursive: true }).filter((name) => name.endsWith(".refused"))).toHaveLength(
    1,
  );
});

test("an emergency reaches the service while the one before it keeps failing", async () => {
  const [dir, { url, messages }] = [folder(), await service((texts) => (texts.includes("alarm 1") ? 503 : 202))];
  const { log } = await startForwarder(dir, { to: url, sources: [logs] });
  writeFileSync(join(dir, "a.log"), "alarm 1\n");
  await log.until(/answered 503/);
  appendFileSync(join(dir, "a.log"), "alarm 2\n");
  expect(await messages.until(/./)).toBe("alarm 2");
});

test.for(["cert", "ca"])(
  "a .p12 file that cannot serve as TAK's %s is named, with the way to convert it",
  async (name) => {
    const dir = folder();
    writeFileSync(join(dir, "old.p12"), "not readable");
    const sources = [{ tak: "tls://127.0.0.1:1", [name]: "old.p12", token: "t" }];
    await expect(startForwarder(dir, { to: "http://127.0.0.1:1", sources })).rejects.toThrow(
      /openssl pkcs12 .* old.p12/,
    );
  },
);

test("no heartbeat vouches for a log that is not there, or a broker whose recorder has gone", async () => {
  const [dir, { url, beats }, broker] = [folder(), await service(), await Aedes.createBroker()];
  onTestFinished(() => broker.close());
  const status = (word) =>
    new Promise((done) =>
      broker.publish({ topic: "tr/trunk_recorder/status", payload: `{"status":"${word}"}`, retain: true }, done),
    );
  await status("disconnected");
  const mqtt = `mqtt://127.0.0.1:${await listen(createServer(broker.handle))}`;
  const sources = [
    { ...logs, token: "log" },
    { mqtt, topic: "tr/call_start", token: "recorder" },
    { smtp: 0, token: "mail" },
    { ...logs, token: "shared" },
    { smtp: 0, token: "shared" },
  ];
  const { log } = await startForwarder(dir, { to: url, heartbeat: "1s", sources });
  await log.until(/has disconnected/);
  beats.items.length = 0;
  await beats.until(() => beats.items.filter((each) => each === "Bearer mail").length > 1);
  expect(new Set(beats.items)).toEqual(new Set(["Bearer mail"]));

  await status("connected");
  writeFileSync(join(dir, "a.log"), "heading\n");
  await Promise.all([/log/, /recorder/, /shared/].map(beats.until));
});

test("mail is taken only from listed senders, and within the limit", async () => {
  const [dir, { url, messages }] = [folder(), await service()];
  const { log } = await startForwarder(dir, {
    to: url,
    sources: [{ smtp: 0, from: "@Dispatch.example.org", token: "t" }],
  });
  const [, port] = /on 127.0.0.1:(\d+)/.exec(await log.until(/Listening/));
  const send = (from, raw) =>
    createTransport({ host: "127.0.0.1", port }).sendMail({ envelope: { from, to: "relay@example.org" }, raw });
  await expect(send("cad@evil.dispatch.example.org", "x")).rejects.toThrow(/550.*not a listed sender/);
  await expect(send("cad@dispatch.example.org", Buffer.alloc(25_000_001, "x"))).rejects.toThrow(/552.*25,000,000/);
  await send("CAD@dispatch.example.org", "CALL: Fire");
  await messages.until(/CALL: Fire/);
  expect(messages.items).toHaveLength(1);
});

test("a full spool drops routine messages for urgent ones, and says so, and a write cut short costs only itself", () => {
  const [dir, log] = [join(folder(), "spool"), []];
  const message = (text) =>
    pack({ id: "a", receivedAt: "2026-12-18T03:04:05.000Z", bytes: Buffer.from(text.padEnd(150_000)) });
  const spool = new Spool(dir, 400_000, (line) => log.push(line));
  for (const [lane, text] of [
    ["routine", "a"],
    ["urgent", "b"],
    ["urgent", "c"],
  ])
    spool.add(lane, message(text));
  expect(() => spool.add("urgent", message("d"))).toThrow(/limit of 0.4 MB/);
  expect(log).toEqual([expect.stringMatching(/routine messages are being dropped/)]);

  appendFileSync(join(dir, readdirSync(dir)[0]), message("e").subarray(0, 500));
  const { body } = new Spool(dir, 400_000, () => {}).next("urgent");
  expect(unpack(body)).toMatchObject({ length: body.length, messages: [{ bytes: Buffer.from("b".padEnd(150_000)) }] });
});

test("a TAK stream is cut into the same events wherever its chunks end", () => {
  const events = [
    '<event type="b-a-o-tbl" uid="é"><detail><eventual/></detail></event>',
    '<event type="a-f-G"/>',
    "<event\ntype='b-t-f'>☃</event >",
  ];
  const stream = Buffer.from(
    `<?xml version="1.0"?>\n${events[0]}junk<event type="t-x-c-t-r"></event>${events[1]}<event type="cut"><point ${events[2]}`,
  );
  fc.assert(
    fc.property(fc.array(fc.nat(stream.length)), (cuts) => {
      const taken = [];
      const feed = eventCutter({ take: (bytes) => taken.push(String(bytes)), log: () => {} });
      const ends = [...cuts.sort((a, b) => a - b), stream.length];
      for (const [at, end] of ends.entries()) feed(stream.subarray(ends[at - 1] ?? 0, end));
      expect(taken).toEqual(events);
    }),
    { seed: 16 },
  );
});

test.for([
  [{ sources: [logs] }, "to: is missing"],
  [{ to: "relay.example.org", sources: [logs] }, "to 1: must begin with https://"],
  [{ to: "https://relay.example.org", sources: [{ file: "a.log" }] }, "sources 1 token: is missing"],
  [{ to: "https://relay.example.org", sources: [{ ...logs, tokn: "x" }] }, '"tokn"'],
  [{ to: "https://relay.example.org", sources: [{ token: "x" }] }, "needs one of file, mqtt, tak, smtp"],
  [{ to: "https://relay.example.org", sources: [{ smtp: 25, host: "0.0.0.0", token: "x" }] }, 'needs "from"'],
])("the settings %j are refused with their cause", ([settings, cause]) => {
  expect(() => readSettings(settingsIn(folder(), settings))).toThrow(cause);
});

test("the example's settings are sound", () => {
  expect(readSettings("examples/forward.yaml").sources).toHaveLength(4);
});
