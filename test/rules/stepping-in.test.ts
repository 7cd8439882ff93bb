import { describe, expect, test } from "vitest";
import { given } from "../support/given.ts";
import { mayday, procedures, roles, texts } from "./paged-mayday.ts";

describe("paging by hand", () => {
  test("anybody is paged at once, and each minute until they answer, while the ladder goes on", () => {
    const { alert, phone, clock, ic } = mayday({ procedures: { mayday: { steps: [{ page: "ic", wait: "5m" }] } } });
    alert.act({ type: "page", person: "hazmat", say: "Bring the gas meter" });
    phone("hazmat").isPaged("Mayday", "Bring the gas meter");
    clock.advance("60s");
    phone("hazmat").isPaged().presses("1");
    clock.advance("2m");
    expect(alert.read()).toMatchObject({ acknowledgedBy: ["hazmat"], awaited: ["ic"], inHand: false });
    expect(texts(alert)).toContain("Paged by hand: Hazmat Example (first admin)");
    ic.acknowledges();
  });

  test("a role's refusal ends its paging, and does not wake the backstop", () => {
    const { alert, phone, clock, ic } = mayday({ procedures: { ...procedures, mayday: { steps: [{ page: "ic" }] } } });
    ic.presses("1");
    alert.act({ type: "page", role: "sac" });
    phone("sac").isPaged().presses("2");
    clock.advance("5m");
  });

  test("one answer to a page by hand does not stand for a role that needs all", () => {
    const stage = given({
      procedures: { mayday: { steps: [{ page: "crew", need: "all" }] } },
      roles: { crew: ["a", "b"] },
    });
    const alert = stage.alert(stage.radio().sends("mayday").alert);
    alert.act({ type: "page", role: "crew" });
    stage.phone("a").acknowledges();
    stage.phones.ignoreRest();
    expect(alert.read().awaited).toEqual(["b"]);
  });

  test.for([
    [{ role: "nobody" }, 422, "no role nobody"],
    [{ person: "nobody" }, 422, "no person nobody"],
    [{ person: "firefighter" }, 409, "member in distress"],
    [{ role: "empty" }, 409, "Nobody who may be paged"],
    [{ role: "police" }, 409, "A drill reaches no outsider"],
    [{ person: "police" }, 409, "A drill reaches no outsider"],
  ])("%j is refused with its cause", ([whom, status, cause]) => {
    const { alert } = mayday({ roles: { empty: [], police: ["police"] }, signal: { drill: true } });
    expect(alert.act({ type: "page", ...whom })).toEqual({ status, body: { detail: expect.stringContaining(cause) } });
  });

  test("under discretion nobody at the scene is paged, by role or by name", () => {
    const { radio, alert, phone, phones } = given({
      roles,
      procedures: { "5-5": { discreet: true, steps: [{ page: "sdo" }] } },
    });
    const hostile = alert(radio().sends("5-5").alert);
    phones.take();
    for (const whom of [{ role: "ic" }, { person: "ic" }])
      expect(hostile.act({ type: "page", ...whom }).body.detail).toContain("discreet");
    hostile.act({ type: "ring-again" });
    hostile.act({ type: "escalate" });
    phone("ic").isQuiet();
    expect(phones.take().length).toBeGreaterThan(0);
  });

  test("ringing again reaches the silent once more, with their question, and nobody else", () => {
    const ask = { ask: "sdo", question: "Is it found?", answers: { found: [], missing: [] }, wait: "10m" };
    const { alert, phone, clock, ic } = mayday({ procedures: { mayday: { steps: [{ page: "ic" }, ask] } } });
    ic.presses("1");
    phone("sdo").isPaged();
    alert.act({ type: "ring-again" });
    const again = phone("sdo").isPaged("Is it found?", /found/i);
    clock.advance("3m");
    phone("sdo").texts(`${again.code} found`);
    expect(alert.act({ type: "ring-again" })).toMatchObject({ status: 409 });
  });
});

describe("escalating", () => {
  test("does now what silence would do later, and at the top rings the backstop again", () => {
    const { alert, phone, ic } = mayday();
    alert.act({ type: "escalate" });
    phone("next").isPaged();
    phone("sdo").isPaged();
    alert.act({ type: "escalate" });
    phone("backstop").isPaged();
    alert.act({ type: "escalate" });
    phone("backstop").gets();
    phone("backstop").take();
    expect(ic.presses("1").heard).toContain("Acknowledged");
    phone("next").gets("TAKEN");
    expect(alert.report().duties.find(({ duty }) => duty.includes("State Duty Officer"))).toMatchObject({
      status: "cut-short",
    });
  });

  test("skips the hails that are left", () => {
    const hail = { hail: "Control to {alias}", times: 3, every: "30s", unanswered: [{ page: "sdo" }] };
    const { radio, alert, phone, onAir } = given({ procedures: { mayday: { steps: [hail] } } });
    alert(radio().sends("mayday").alert).act({ type: "escalate" });
    phone("sdo").isPaged();
    expect(onAir()).toEqual(["hail"]);
  });
});

describe("saying who the caller is", () => {
  test("reaches those already paged and every later page, with the unit's incident", () => {
    const { alert, phone, dispatcher, clock } = mayday({}, "9999");
    dispatcher.putsIncident("fire", { location: "12 Mill Road", onScene: ["Tanker 2"] });
    alert.act({ type: "identify", unit: "tanker 2" });
    phone("ic").gets("UPDATE", "The caller is tanker 2 (radio 9999)");
    clock.advance("15s");
    phone("ic").gets("12 Mill Road");
    clock.advance("5s");
    for (const each of ["next", "sdo"]) phone(each).isPaged("tanker 2", "12 Mill Road");
  });

  test("a listed radio brings its unit and its member", () => {
    const { alert, phones } = mayday({}, "9999");
    expect(alert.act({ type: "identify", radio: "1202" }).body.who).toBe("Partner Example, Tanker 2 (radio 1202)");
    expect(alert.act({ type: "identify", person: "ghost" }).status).toBe(422);
    phones.ignoreRest();
  });

  test("a commander who turns out to be the member is passed over at once", () => {
    const { alert, phone, ic } = mayday({}, "1203");
    alert.act({ type: "identify", person: "ic" });
    for (const each of ["next", "sdo"]) phone(each).isPaged("Ic Example");
    expect(ic.call.status).toBe("canceled");
  });

  test.for([{ person: null }, { person: "partner" }, { radio: "1202" }])(
    "a commander who was named by mistake is rung again after %j",
    (correction) => {
      const { alert, phone, phones } = mayday({}, "9999");
      alert.act({ type: "identify", person: "ic" });
      phones.take();
      expect(alert.act({ type: "identify", ...correction }).body.who).not.toContain("Ic Example");
      phone("ic").rings().presses("1");
      expect(alert.read().acknowledgedBy).toEqual(["ic"]);
      phones.ignoreRest();
    },
  );

  test("a commander whose radio was in other hands is paged after all", () => {
    const stage = given({ procedures, roles, radios: [{ id: "1", unit: "Car 1", person: "ic" }] });
    const alert = stage.alert(stage.radio("ic").sends("mayday").alert);
    stage.phone("ic").isQuiet();
    alert.act({ type: "identify", unit: "Tanker 2" });
    stage.phone("ic").isPaged("Tanker 2");
    stage.phones.ignoreRest();
  });
});

test("an alert that is moved pages the other incident's commander, and stays there", () => {
  const { alert, dispatcher, phone, phones } = mayday();
  dispatcher.putsIncident("shed", { location: "1 Shed Lane", onScene: ["Pumper 1"], roles: { ic: ["hazmat"] } });
  alert.act({ type: "move", incident: "shed" });
  phone("hazmat").isPaged("1 Shed Lane");
  dispatcher.putsIncident("old", { location: "2 Old Road", onScene: ["Tanker 1"] });
  expect(alert.read()).toMatchObject({ incident: "shed", where: "On scene at 1 Shed Lane (incident address)" });
  phones.ignoreRest();
});

describe("a duplicate", () => {
  test("hands over its signal, its news and its people, and stands nobody down", () => {
    const {
      alert: first,
      open,
      radio,
      phone,
      clock,
      ic,
    } = mayday({
      procedures: { ...procedures, mayday: { steps: [{ page: "ic" }], onClose: procedures.mayday.onClose } },
    });
    ic.presses("1");
    const second = open(radio("partner").sends("urgent", { location: { text: "Rear stairs" } }).alert);
    phone("sac").isPaged().presses("1");
    second.act({ type: "note", text: "Two on air" });

    expect(second.act({ type: "duplicate", of: first.id }).body).toMatchObject({
      status: "closed",
      duplicateOf: first.id,
      prompts: [],
    });
    const told = [...phone("sac").take(), ...phone("ic").take()].map(({ text }) => text).join("\n");
    expect(told).toContain("STILL OPEN");
    expect(told).toContain("Rear stairs");
    expect(told).not.toContain("CLOSED");
    expect(first.read()).toMatchObject({
      status: "open",
      where: "At Rear stairs",
      signals: [{ signal: "mayday" }, { signal: "urgent" }],
    });
    expect(texts(first).join()).toContain("Two on air");

    phone("sac").acknowledges();
    clock.advance("1m");
    expect(radio("partner").sends("urgent").alert).toBe(first.id);
    radio("partner").sends(undefined, { kind: "cancel" });
    expect(first.read().signals.some(({ cancelled }) => cancelled)).toBe(false);
    first.act({ type: "close", reason: "Found" });
    for (const each of ["ic", "sac"]) phone(each).gets("CLOSED");
  });

  test("leaves no commander unpaged", () => {
    const { alert: first, open, radio, phone, phones, dispatcher } = mayday();
    dispatcher.putsIncident("shed", { onScene: ["Tanker 2"], roles: { ic: ["hazmat"] } });
    const second = open(radio("partner").sends("mayday").alert);
    phone("hazmat").isPaged();
    second.act({ type: "duplicate", of: first.id });
    expect(first.read().awaited).toEqual(["ic", "hazmat"]);
    phones.ignoreRest();
  });

  test("tells nobody further up its ladder that the emergency is over", () => {
    const { radio, alert, phone, phones, clock } = given({ pack: "cfa-9-15" });
    const [first, second] = ["firefighter", "partner"].map((each) => alert(radio(each).sends("mayday").alert));
    second.act({ type: "duplicate", of: first.id });
    for (const each of ["sdo", "sac"]) phone(each).isQuiet();
    phones.ignoreRest();
    clock.advance("20s");
    phone("sdo").isPaged("Firefighter Example");
  });

  test.for([
    [true, "ringing"],
    [false, "canceled"],
  ])("brings its discretion unless that was lifted (%s)", ([isLifted, call]) => {
    const stage = mayday({ procedures: { ...procedures, "4-0": { discreet: true, steps: [{ page: "sac" }] } } });
    stage.phones.ignoreRest();
    const threat = stage.open(stage.radio("partner").sends("4-0").alert);
    if (isLifted) threat.act({ type: "lift-discretion" });
    threat.act({ type: "duplicate", of: stage.alert.id });
    expect([stage.alert.read().acknowledgeOnAir, stage.ic.call.status]).toEqual([isLifted, call]);
  });

  test("that is undone takes back its name, and the other alert's people hear that there are two", () => {
    const { alert: first, open, radio, phone, phones, clock } = mayday({}, "9999");
    phones.ignoreRest();
    const second = open(radio("partner").sends("mayday").alert);
    second.act({ type: "duplicate", of: first.id });
    expect(first.read().who).toContain("Partner Example");
    second.act({ type: "reopen" });
    clock.advance("15s");
    phone("ic").gets("The caller is radio 9999", "Partner Example", "SEPARATE emergency");
    expect(first.read().who).toBe("radio 9999");
  });

  test("is refused where help would stop", () => {
    const { alert: real, open, radio, phones } = mayday();
    const drill = open(radio("partner").sends("mayday", { drill: true }).alert);
    const over = open(radio("1203").sends("mayday").alert);
    over.act({ type: "close" });
    for (const other of [real, drill, over])
      expect(real.act({ type: "duplicate", of: other.id }).status).toBeGreaterThan(400);
    expect(real.read().status).toBe("open");
    phones.ignoreRest();
  });
});

describe("undoing a close", () => {
  test("wakes those who were stood down, and withdraws the all-clear", () => {
    const { alert, phone, clock, ic } = mayday();
    ic.presses("1");
    phone("sdo").isPaged().presses("1");
    alert.act({ type: "close", reason: "Wrong one" });
    for (const each of ["ic", "sdo"]) phone(each).gets("CLOSED");
    clock.advance("5m");

    expect(alert.act({ type: "reopen" }).body).toMatchObject({ status: "open", inHand: false, prompts: [] });
    for (const each of ["ic", "sdo"]) phone(each).gets("OPEN again");
    phone("ic").isPaged().acknowledges();
    phone("sdo").isPaged().presses("1");
    expect(alert.read().inHand).toBe(true);

    expect(alert.act({ type: "close" }).body.prompts).toMatchObject([{ text: "Give the all-clear" }]);
    for (const each of ["ic", "sdo"]) phone(each).gets("CLOSED");
    clock.advance("301s");
    expect(alert.act({ type: "reopen" })).toMatchObject({
      status: 409,
      body: { detail: expect.stringContaining("five minutes") },
    });
    expect(texts(alert)).toEqual(
      expect.arrayContaining(["Closed: Wrong one (first admin)", "The close was undone (first admin)"]),
    );
  });

  test("calls the backstop again, which the close had stopped", () => {
    const { alert, phone, clock } = mayday({ procedures: { mayday: { steps: [{ page: "ic", wait: "20s" }] } } });
    clock.advance("20s");
    phone("backstop").isPaged();
    alert.act({ type: "close" });
    alert.act({ type: "reopen" });
    for (const each of ["ic", "backstop"]) phone(each).take();
    clock.advance("20s");
    phone("backstop").isPaged("No answer");
  });
});

test.for([
  ["Tanker 1, code 9, at 12A O'Brien Street", "At 12A O'Brien Street"],
  ["code 9 we are at Station 2", "At Station 2"],
  ["Code 9. Mill Road and High Street.", "At Mill Road and High Street"],
])("the place in the proper reply %j becomes the location", ([text, where]) => {
  const clear = { says: ["code 9"], location: true };
  const { radio, alert } = given({ procedures: { mayday: { clear, steps: [{ hail: "Control to {alias}" }] } } });
  expect(alert(radio().sends("mayday").alert).act({ type: "radio-reply", text }).body).toMatchObject({
    status: "closed",
    where,
  });
});

test("a close that was decided before another dispatcher's merge leaves both emergencies open", () => {
  const { radio, alert, phones } = given();
  phones.ignoreRest();
  const [one, other] = [alert(radio().sends("mayday").alert), alert(radio("partner").sends("mayday").alert)];
  const told = one.read().revision;
  other.act({ type: "duplicate", of: one.id });
  expect(one.act({ type: "close", reason: "Safe", told }).status).toBe(409);
  expect(one.act({ type: "close", reason: "Safe", told: one.read().revision }).body.status).toBe("closed");
});
