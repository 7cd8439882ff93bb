/** A Mayday whose IC has just been paged, from which a dispatcher's tests begin. */
import { given } from "../support/given.ts";

const steps = [
  { page: "ic", wait: "20s", unanswered: [{ page: "next", wait: "20s" }] },
  { page: "sdo", wait: "30s" },
];
export const procedures = {
  mayday: { steps, onClose: [{ prompt: "Give the all-clear" }] },
  urgent: { steps: [{ page: "sac" }] },
};
export const roles = { ic: { people: ["ic"], commands: true, atScene: true, title: "Incident Controller" } };

export function mayday({ signal, ...spec } = {}, radio = "firefighter") {
  const stage = given({ procedures, people: { hazmat: {} }, ...spec, roles: { ...roles, ...spec.roles } });
  const alert = stage.alert(stage.radio(radio).sends("mayday", signal).alert);
  return { ...stage, open: stage.alert, alert, ic: stage.phone("ic").isPaged() };
}
export const texts = (alert) => alert.report().timeline.map(({ text }) => text);
export const troubles = (alert) => alert.read().trouble.map(({ text, ring }) => [text, ...ring.map(({ id }) => id)]);
