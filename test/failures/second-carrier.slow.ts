import { sign } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { type AgencySpec, freshNumber } from "../support/agency.ts";
import { logsOf } from "../support/logs.ts";
import { play, type Script, startTestSandbox } from "../support/play.ts";

const sandbox = await startTestSandbox({ secondProvider: true });
afterAll(sandbox.stop);

const scenario = (title: string, spec: AgencySpec, script: Script) => test(title, () => play(sandbox, spec, script));
const providers = ({ sms, call }) => [sms.provider, call.provider];
const [TWILIO, TELNYX] = [
  ["twilio", "twilio"],
  ["telnyx", "telnyx"],
];
const page = (role: string, more = {}) => ({ steps: [{ page: role, wait: "20s", ...more }] });
/** An account of its own, so that one scenario's failures are not held against Twilio in the next. */
const own = { twilio: "own" };

scenario(
  "when Twilio hangs, Telnyx pages and takes every kind of answer, and later pages do not wait",
  {
    ...own,
    bridge: true,
    procedures: { mayday: page("sdo"), urgent: page("desk"), "2-7": page("chief") },
    roles: { sdo: ["avery", "blake"], ic: ["ic"] },
    people: { desk: { phone: `${freshNumber()} x214` } },
  },
  async ({ radio, phone, phones, faults, clock, intercept, gateway, alert }) => {
    const { metric } = logsOf({ sandbox });
    const asked: string[] = [];
    intercept((call, proceed) => {
      if (call.service === "twilio") asked.push(call.action);
      return proceed();
    });
    await faults({ twilio: "hang" });
    const sent = await radio().sends("mayday");
    const [avery, blake] = [await phone("avery").isPaged("Mayday"), await phone("blake").isPaged("Mayday")];
    expect([avery, blake].map(providers)).toEqual([TELNYX, TELNYX]);
    // No page failed, and the operators still hear of it: two texts and two calls.
    expect([metric("FailedPages"), metric("TwilioFailures")]).toEqual([[], [1, 1, 1, 1]]);

    asked.length = 0;
    await avery.goesToVoicemail();
    await clock.advance("10s");
    const again = await phone("avery").rings("Mayday");
    expect([again.call.from, asked]).toEqual([avery.call.from, []]);

    await faults({ twilio: "down" });
    phones.ignoreRest();
    const back = await phone("avery").ringsBack();
    expect(back.heard).toMatch(/May ?day/i);
    expect((await back.presses("2")).heard).toContain("Declined");
    expect(again.call.status).toBe("canceled");
    // The bridge is Twilio's, so key 3 puts them straight through, and their own answer does not hang up on them.
    expect(await blake.presses("3")).toMatchObject({ dialled: phone("ic").number, status: "in-progress" });
    const { acknowledgedBy, timeline } = await alert(sent.alert).read();
    expect(acknowledgedBy).toEqual(["blake"]);
    expect(timeline).toContainEqual(
      expect.objectContaining({ person: "blake", channel: "sms", status: "delivered", provider: "telnyx" }),
    );

    // An extension waits for Twilio, and is not lost.
    await radio("partner").sends("urgent");
    const toExtension = () => phones.all.filter(({ sendDigits }) => sendDigits).map(({ provider }) => provider);
    expect(toExtension()).toEqual([]);
    await faults({ twilio: "ok" });
    await clock.advance("2s");
    expect(toExtension()).toEqual(["twilio"]);

    await faults({ telnyx: "down" });
    await radio("1203").sends("2-7");
    expect(providers(await phone("chief").isPaged())).toEqual(TWILIO);

    await faults({ twilio: "down", telnyx: "ok", dynamodb: "down" });
    expect((await gateway().post("/v1/signals", { signal: "mayday", radio: "77" })).status).toBe(503);
    expect(providers(await phone("backstop").isPaged("Mayday", "77"))).toEqual(TELNYX);
    await faults({ telnyx: "down" });
    await gateway().post("/v1/signals", { signal: "mayday", radio: "78" });
    expect((await phone("backstop").gets("Mayday", "78")).sms.provider).toBe("sns");
  },
);

const crew = Array.from({ length: 9 }, (_, index) => `member-${index}`);
scenario(
  "Telnyx rings the calls that Twilio would dial too late, and those that it takes and never rings",
  {
    ...own,
    procedures: {
      mayday: page("crew", { via: ["voice"], wait: "15s" }),
      urgent: page("pair", { via: ["voice"], wait: "1s" }),
    },
    roles: { crew, pair: ["avery", "blake"] },
  },
  async ({ radio, phone, phones, faults, clock, alert }) => {
    const sent = await radio().sends("mayday");
    const calls = await Promise.all(crew.map((member) => phone(member).rings()));
    expect(calls.map(({ call }) => call.provider)).toEqual([...Array(6).fill("twilio"), ...Array(3).fill("telnyx")]);
    // Twilio itself says that this one would be seventh in its queue.
    const behind = await radio("partner").sends("mayday");
    const [late, instead] = [await phone("member-0").rings(), await phone("member-0").rings()];
    expect([late.call.status, instead.call.provider, instead.call.status]).toEqual(["canceled", "telnyx", "ringing"]);
    await phones.take();
    // Calls that are ringing stay where they are.
    await clock.advance("14s");
    expect(await phones.take()).toEqual([]);
    phones.ignoreRest();
    for (const each of [sent, behind]) await alert(each.alert).act({ type: "close", reason: "Found" });
    await phones.take();

    // The rung is over before the silence shows, so the dialler takes over the watch.
    await faults({ twilio: "silent" });
    await radio("1203").sends("urgent");
    const stuck = [await phone("avery").rings(), await phone("blake").rings()];
    await clock.advance("5s");
    const rung = [await phone("avery").rings(), await phone("blake").rings()];
    expect([...stuck, ...rung].map(({ call }) => `${call.provider} ${call.status}`)).toEqual([
      "twilio canceled",
      "twilio canceled",
      "telnyx ringing",
      "telnyx ringing",
    ]);
    // The backstop's step is still waiting, and keeps its own watch. Its call had a second to queue.
    expect((await phone("backstop").rings()).call.status).toBe("queued");
    await clock.advance("1s");
    expect((await (await phone("backstop").rings()).presses("1")).heard).toContain("Acknowledged");

    // A function that has seen none of this does not try Twilio either.
    sandbox.functions.recycle("step");
    await radio("79").sends("urgent");
    expect((await phone("avery").rings("7 9")).call.provider).toBe("telnyx");
  },
);

scenario(
  "each carrier is tested and opted out of by itself, and only what Telnyx and we both signed is believed",
  { procedures: { mayday: page("crew", { via: ["sms"] }) }, roles: { crew: ["avery", "blake"] } },
  async ({ radio, phone, phones, api, intercept }) => {
    const readiness = async () => {
      const { status, telnyx } = (await api.get("readiness")).body.numbers.find(({ person }) => person === "avery");
      return [status, telnyx.status];
    };
    const urls: string[] = [];
    intercept((call, proceed) => {
      if (call.service === "telnyx") urls.push(call.input.StatusCallback ?? call.input.webhook_url);
      return proceed();
    });
    expect((await api.post("people/avery/test", { channel: "voice", carrier: "telnyx" })).status).toBe(202);
    const { call, presses } = await phone("avery").rings("test");
    expect([(await presses("1")).heard, call.provider]).toEqual([expect.stringContaining("confirmed"), "telnyx"]);
    expect(await readiness()).toEqual(["unverified", "verified"]);

    const { url } = (await api.post("people/avery/setup-link", { send: false })).body;
    expect((await api.get(`${url}/contact.vcf`)).body.match(/\+\d+/g)).toEqual(["+12025550100", call.from]);
    expect((await api.get(url)).body).toContain("from our second number");

    const post = async (address: string, { age = 0, sent = "CallSid=v3:a&CallStatus=failed" } = {}) => {
      const timestamp = String(Math.floor(sandbox.world.clock.now() / 1000) - age);
      const signature = sign(
        null,
        Buffer.from(`${timestamp}|CallSid=v3:a&CallStatus=failed`),
        sandbox.telnyx.carrier.signingKey,
      );
      const headers = {
        "content-type": "application/x-www-form-urlencoded",
        "telnyx-timestamp": timestamp,
        "telnyx-signature-ed25519": signature.toString("base64"),
      };
      return (await api.post(address, sent, { token: null, headers })).status;
    };
    const [given] = urls;
    expect([
      await post(given, { sent: "CallSid=v3:a&CallStatus=busy" }),
      await post(given, { age: 301 }),
      await post(given.replace("test-status", "test-keys")),
      await post(
        given.replace(/\/[\w-]+\.(?=[\w-]+$)/, `/${Buffer.from("agency=other&test=1").toString("base64url")}.`),
      ),
    ]).toEqual([403, 403, 403, 403]);
    expect(await readiness()).toEqual(["unverified", "verified"]);
    expect([await post(given), await readiness()]).toEqual([204, ["unverified", "failing"]]);

    await api.post("/sandbox/sms", { from: phone("avery").number, body: "STOP", carrier: "twilio" });
    await phone("blake").is("landline");
    await radio().sends("mayday");
    const text = await phone("avery").gets("Mayday");
    // Telnyx could not text a landline either, so it is called at once.
    expect([text.sms.provider, (await phone("blake").rings()).call.provider]).toEqual(["telnyx", "twilio"]);
    await phone("blake").isQuiet();
    phone("blake").ignore();
    expect(await text.acknowledges()).toContain("Acknowledged");
    expect((await phone("avery").gets("Acknowledged")).sms.provider).toBe("telnyx");

    await phone("avery").texts("STOP");
    expect(await readiness()).toEqual(["opted-out", "opted-out"]);
    await radio("partner").sends("mayday");
    await phone("avery").rings("May");
    await phone("avery").isQuiet();
    await api.post("/sandbox/sms", { from: phone("avery").number, body: "START", carrier: "twilio" });
    expect(await readiness()).toEqual(["unverified", "opted-out"]);
    phones.ignoreRest();
  },
);
