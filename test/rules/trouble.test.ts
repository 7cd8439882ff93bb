import { describe, expect, test } from "vitest";
import { given } from "../support/given.ts";
import { mayday, troubles } from "./paged-mayday.ts";

describe("trouble", () => {
  test("grows as the ladder is spent, and names whom to ring", () => {
    const { alert, clock, phones, ic } = mayday();
    phones.ignoreRest();
    expect(troubles(alert)).toEqual([]);
    clock.advance("20s");
    expect(troubles(alert)).toEqual([["Incident Controller has not answered", "ic"]]);
    clock.advance("30s");
    expect(troubles(alert)[0]).toEqual(["Nobody has answered", "ic", "next", "sdo", "backstop"]);
    ic.acknowledges();
    expect(troubles(alert)).toEqual([]);
    clock.advance("60s");
    expect(troubles(alert)).toEqual([["The backstop has not answered", "sdo", "backstop"]]);
  });

  test("other answers do not put an alert in hand while its commander is silent", () => {
    const { alert, clock, phone, ic } = mayday();
    clock.advance("20s");
    for (const each of ["next", "sdo"]) phone(each).isPaged().presses("1");
    expect(alert.read()).toMatchObject({ inHand: false, trouble: [{ kind: "commander" }] });
    ic.acknowledges();
    phone("next").gets("TAKEN");
    expect(alert.read()).toMatchObject({ inHand: true, trouble: [] });
  });

  test("a signal that goes straight to the backstop gives it a round in which to answer", () => {
    const { radio, alert, clock, phones } = given();
    phones.ignoreRest();
    const pass = alert(radio().sends("pass-alarm").alert);
    expect(troubles(pass)).toEqual([]);
    clock.advance("60s");
    expect(troubles(pass)).toEqual([["Nobody has answered", "backstop"]]);
  });

  test("the commander's answer does not keep an alert in hand once the rescue team's silence goes to the backstop", () => {
    const { radio, alert, clock, phone, phones } = given({ pack: "op-2007" });
    phones.ignoreRest();
    const trapped = alert(radio().sends("mayday").alert);
    phone("ic").acknowledges();
    clock.advance("30s");
    expect(trapped.read().inHand).toBe(false);
    phone("backstop").acknowledges();
    expect(trapped.read().inHand).toBe(true);
  });

  test("the backstop's later rounds are all in the timeline, marked as one line that counts failures", () => {
    const { alert, clock, phone, phones } = mayday();
    phones.ignoreRest();
    clock.advance("219s");
    phone("backstop").take();
    clock.advance("1s");
    phone("backstop").rings().fails();
    const pages = alert.read().timeline.filter(({ type, person }) => type === "page" && person === "backstop");
    const line = "Paged each minute: Backstop Example, Backstop (3 more rounds, 1 page failed)";
    expect(pages.map(({ rounds }) => rounds?.text)).toEqual([undefined, undefined, ...Array(6).fill(line)]);
  });

  test("never asks the dispatcher to ring their own desk", () => {
    const { radio, alert, clock, phone, phones } = given({ pack: "cfa-9-15" });
    phones.ignoreRest();
    const trapped = alert(radio().sends("mayday").alert);
    phone("dispatcher").rings().fails();
    expect(troubles(trapped)).toEqual([["Pages to Dispatcher Example are failing"]]);
    clock.advance("2m");
    expect(troubles(trapped)[0]).toEqual(["Nobody has answered", "ic", "next-in-charge", "sdo", "sac", "backstop"]);
  });

  test("a rung that needs two answers and has one says so", () => {
    const { radio, alert, clock, phone, phones } = given({
      procedures: {
        mayday: {
          steps: [
            { page: "crew", need: 2, wait: "20s" },
            { page: "sdo", wait: "20s" },
          ],
        },
      },
      roles: { crew: ["a", "b"] },
    });
    phones.ignoreRest();
    const trapped = alert(radio().sends("mayday").alert);
    phone("a").acknowledges();
    clock.advance("40s");
    expect(trapped.read().ladders[0].steps.map(({ shortfall }) => shortfall)).toEqual(["Too few answers", "No answer"]);
  });

  test("a call that fails shows at once, and one that rings does not", () => {
    const { alert, ic } = mayday();
    ic.fails();
    expect(troubles(alert)).toEqual([["Pages to Ic Example are failing", "ic"]]);
  });

  test("an alert is new until it is seen, and again when a new signal joins it", () => {
    const { alert, radio, phones } = mayday();
    phones.ignoreRest();
    const seen = [
      () => {},
      () => alert.act({ type: "seen" }),
      () => radio().sends("mayday"),
      () => radio().sends("urgent"),
    ];
    expect(seen.map((step) => [step(), alert.read().seen][1])).toEqual([false, true, true, false]);
  });
});
