/** Acts a story out in a world, and keeps a record of what was done. Nothing here looks inside the product. */
import { codeIn } from "../support/phone.ts";
import { AT_SCENE, RADIO_REPLIES, TEXTS, UNITS } from "./story.ts";

export interface Heard {
  /** In seconds. */
  at: number;
  person: string;
  channel: "sms" | "voice" | "push";
  text: string;
  /** It came from the standby's number. */
  standby?: boolean;
  /** Whether the phone is still sounding. */
  isRinging(): boolean;
}

/** In memory, or the sandbox. What may have failed to be taken gives undefined or false. */
export interface World {
  now(): number;
  heard(): Heard[];
  advance(seconds: number): unknown;
  post(gateway: string, body: object): unknown;
  act(alert: string, action: object): unknown;
  text(person: string, body: string): unknown;
  /** False when the call is over. */
  press(call: Heard, digit: string): unknown;
  miss(call: Heard, how: string): unknown;
  /** False when it has been acknowledged before. */
  acknowledgePush(push: Heard): unknown;
  /** Gives what was heard, and presses the key. */
  ringBack(person: string, digit: string): unknown;
  putIncident(fields: object): unknown;
  endIncident(): unknown;
  changeDuty(removes: boolean): unknown;
}

const FIRE = { location: { text: "12 Mill Road" }, onScene: AT_SCENE };

export const setScene = (world: World) => world.putIncident(FIRE);

async function reply(world: World, { who, how, by, to, variant }) {
  const digit = { accepts: "1", refuses: "2", chats: "9" }[how];
  if (by === "ringing back") {
    const [at, index] = [world.now(), world.heard().length];
    const text = await world.ringBack(who, digit);
    // The keys are for the first alert that is played.
    return {
      answers: [{ at, index, person: who, channel: "voice", text: text.split("After this one")[0] }],
      played: text,
    };
  }
  const fits = ({ channel, text }: Heard) =>
    by === "text" ? codeIn(text) : channel === (by === "key" ? "voice" : "push");
  const theirs = world.heard().filter((message) => message.person === who && fits(message));
  const message = to === "first" ? theirs[0] : theirs.at(-1);
  if (!message) return undefined;
  if (by === "key") return (await world.press(message, digit)) && { answers: [message] };
  if (by === "push") return how === "accepts" && (await world.acknowledgePush(message)) && { answers: [message] };
  const code = codeIn(message.text);
  await world.text(who, TEXTS[how][variant % TEXTS[how].length].replace("{code}", code));
  return { answers: theirs.filter(({ text }) => codeIn(text) === code) };
}

/** Gives each beat that was played, with its time, how many messages had been heard by then, and what came back. */
export async function tell({ clocks, beats }, world: World, between = () => undefined) {
  const deeds = [];
  const alerts = new Map<string, string>();

  for (const [number, beat] of beats.entries()) {
    await world.advance(beat.after);
    await between();
    const deed = { ...beat, at: world.now(), index: world.heard().length };
    const post = async (fields: object) => {
      Object.assign(deed, { sent: deed.at - beat.late, stamp: deed.at - beat.late + clocks[beat.gateway] });
      const radio = String(UNITS.indexOf(beat.unit) + 1);
      const body = { id: String(number), radio, at: new Date(deed.stamp * 1000).toISOString(), ...fields };
      const taken = await world.post(beat.gateway, body);
      if (beat.twice) await world.post(beat.gateway, body);
      if (taken?.alert && !fields.kind) alerts.set(beat.unit, taken.alert);
      return { isTaken: Boolean(taken), alert: taken?.alert };
    };
    const act = async (action: object, more = {}) => {
      const alert = alerts.get(beat.unit);
      return alert && { alert, isTaken: await world.act(alert, action), ...more };
    };
    const place = `Shaft ${number}`;
    const ways = {
      signal: () =>
        post(beat.spoken && beat.signal === "mayday" ? { phrase: "Mayday, Mayday" } : { signal: beat.signal }),
      cancel: () => post({ kind: "cancel", signal: beat.signal }),
      track: () =>
        post({ kind: "update", location: { text: `${number} Looked Up Road`, lat: 42, lon: -76 - number / 100 } }),
      chatter: () => post({ phrase: "Firecom, Tanker four zero, on scene" }),
      "answer-hail": () =>
        post({ kind: "reply", phrase: RADIO_REPLIES[beat.how][beat.variant % RADIO_REPLIES[beat.how].length] }),
      locate: () => act({ type: "locate", location: place }, { place }),
      "enter-mayday": () =>
        act(
          { type: "radio-reply", text: "Mayday, trapped" },
          { signal: "mayday", spoken: true, sent: deed.at, stamp: deed.at },
        ),
      close: () => act({ type: "close", reason: "Cancel everybody" }),
      reply: () => reply(world, beat),
      miss: async () => {
        const call = world
          .heard()
          .findLast((each) => each.person === beat.who && each.channel === "voice" && each.isRinging());
        if (call) await world.miss(call, beat.how);
        return call && { call };
      },
      "hand-over": async () =>
        !deeds.some(({ does }) => does === "end-incident") && {
          isTaken: await world.putIncident({ ...FIRE, roles: { ic: ["successor"] } }),
        },
      "change-duty": async () =>
        !deeds.some(({ does }) => does === "change-duty") && { isTaken: await world.changeDuty(beat.removes) },
      "end-incident": async () => ({ isTaken: await world.endIncident() }),
    };
    const result = await ways[beat.does]();
    if (result) deeds.push({ ...deed, ...result, number, indexAfter: world.heard().length });
  }
  return deeds;
}
