import fc from "fast-check";
import { XMLValidator } from "fast-xml-parser";
import { expect, it } from "vitest";
import { callOf } from "../../functions/paging/twiml.ts";
import { speechOf } from "../../rules/wording/speech.ts";
import { textOf } from "../../rules/wording/text.ts";
import { septets, toGsm } from "../../rules/words/gsm.ts";

const link = "https://a1b2c3d4e5.execute-api.ap-southeast-2.amazonaws.com/p/0123456789ab-3-ap2kq-0123456789abcdef";
const keys = "https://relay.example/twilio/keys?alert=0123456789ab&person=avery#rc=3&rp=all";
const callFor = (briefing) => callOf({ speech: (length) => speechOf(briefing, length) }, keys);
const ordinary = {
  drill: false,
  traits: { title: "Mayday", means: "life in danger", gravity: 100 },
  who: { written: "Zoë O’Brien, Tanker 1 (radio 1201)", names: ["Zoë O’Brien", "Tanker 1"], radio: "1201" },
  essentials: ["At 12 Mill Road — rear, GPS 42.6, -76.18"],
  detail: "Trapped",
  capacity: "You are paged as State Duty Officer",
  answers: [],
  takesWords: false,
  wantsReply: true,
  connects: true,
};

it("leads with what, who and where, and ends with the code", () => {
  expect(textOf(ordinary, { code: "417", link })).toBe(
    "MAYDAY (life in danger): Zoe O'Brien, Tanker 1 (radio 1201). At 12 Mill Road - rear, GPS 42.6, -76.18. Trapped. " +
      `You are paged as State Duty Officer. ${link} Reply ACK 417`,
  );
});

it("says how to answer even when no code could be made", () => {
  expect(textOf(ordinary, { link })).toContain(`Acknowledge at ${link}`);
  expect(textOf({ ...ordinary, wantsReply: false }, { link })).not.toContain("Acknowledge");
});

it("cuts a long report, and then the role, to stay within two GSM-7 segments", () => {
  const text = textOf({ ...ordinary, detail: "Trapped under a beam. ".repeat(20) }, { code: "417", link });
  expect(septets(text)).toBe(306);
  expect(text).toMatch(/^[ -~]+$/);
  expect(text).not.toContain("paged as");
});

it("keeps a name in another script, though it costs segments", () => {
  expect(toGsm("Nguyễn 李 Müller")).toBe("Nguyen 李 Müller");
});

it("says DRILL first", () => {
  expect(textOf({ ...ordinary, drill: true }, { code: "417" })).toMatch(/^DRILL\. MAYDAY/);
  expect(callFor({ ...ordinary, drill: true })).toMatch(/<Say[^>]*>Drill\./);
});

it("leaves every link out of a text for a carrier that filters them", () => {
  const text = textOf({ ...ordinary, detail: "See https://maps.example/x" }, { code: "417", plain: true });
  expect(text).not.toMatch(/https?:/);
});

it("goes out with signal, unit and code intact, whatever the input", () => {
  const hostile = fc.oneof(
    fc.string({ unit: "binary", maxLength: 600, size: "max" }),
    fc.constantFrom(
      "\u0001\uD800\uFFFF",
      "</Say><Dial>+16075550199</Dial>",
      "&".repeat(3000),
      "🚒".repeat(2000),
      "ﷺ".repeat(300),
    ),
  );
  fc.assert(
    fc.property(hostile, hostile, hostile, (place, say, detail) => {
      const briefing = { ...ordinary, essentials: [place, say], detail };
      const text = textOf(briefing, { code: "417", link });
      expect(text).toMatch(/^MAYDAY.*Tanker 1.*Reply ACK 417$/);
      expect(text.length).toBeLessThanOrEqual(1600);

      const twiml = callFor(briefing);
      expect(XMLValidator.validate(twiml)).toBe(true);
      expect(twiml).toMatch(/Mayday.*Tanker 1.*Press 1/);
      expect(twiml).not.toContain("<Dial>");
      expect(twiml.length).toBeLessThanOrEqual(4000);
    }),
    { seed: 2, numRuns: 150 },
  );
});
