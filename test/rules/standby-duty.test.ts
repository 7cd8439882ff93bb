import { expect, test } from "vitest";
import { marksOf, withTheirChanges } from "../../rules/standby/duty.ts";

const period = { from: "2026-12-18T00:00:00Z", until: "2026-12-19T00:00:00Z" };
const cover = (id: string, people = [id]) => ({ id, role: "sdo", people, ...period });
const away = (person: string) => ({ person, ...period });
const duty = (parts = {}) => ({ arrangements: [], overrides: [], absences: [], ...parts });

test("a standby that changed nothing gets the first region's duty, in its order", () => {
  const before = duty({
    overrides: [cover("a", ["avery", "blake"]), cover("b"), cover("c")],
    absences: [away("dana")],
  });
  const after = duty({
    arrangements: ["uncoupled"],
    overrides: [cover("a", ["avery"]), cover("c"), cover("d")],
    absences: [away("eli")],
  });
  expect(withTheirChanges(before, after, marksOf(before))).toEqual(after);
});

test("what was set or ended at the standby outlasts other changes in the first region, whose later cover wins", () => {
  const before = duty({ overrides: [cover("ended")], absences: [away("back")] });
  const ours = duty({ arrangements: ["uncoupled"], overrides: [cover("outage")], absences: [away("sick")] });
  const second = { ...before, overrides: [cover("ended"), cover("later")] };
  const third = { ...second, absences: [away("back"), away("leave")] };

  const once = withTheirChanges(ours, second, marksOf(before));
  expect(withTheirChanges(once, third, marksOf(second))).toEqual({
    arrangements: ["uncoupled"],
    overrides: [cover("outage"), cover("later")],
    absences: [away("sick"), away("leave")],
  });
});

test("an absence that is entered again in the first region is kept once, and ends when it ends there", () => {
  const sick = duty({ absences: [away("sick")] });
  expect(withTheirChanges(sick, sick, marksOf(duty()))).toEqual(sick);
  expect(withTheirChanges(sick, duty(), marksOf(sick))).toEqual(duty());
});

test("any change of switches in the first region replaces the standby's", () => {
  const [ours, theirs] = [duty({ arrangements: ["uncoupled"] }), duty({ arrangements: ["rac-initiated"] })];
  expect(withTheirChanges(ours, theirs, marksOf(duty()))).toEqual(theirs);
});
