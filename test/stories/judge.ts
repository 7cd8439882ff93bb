/**
 * Holds what reached the phones against what the story did. It imports nothing from the product, and never asks it who
 * answered or what is open. All that it takes from it is the alert id with which each post was answered.
 */
import { AT_SCENE, TITLES, UNITS, WAITS } from "./story.ts";
import type { Heard } from "./tell.ts";

const COMMANDERS = ["ic", "successor"];
const DUTY_OFFICERS = ["duty", "relief"];
const LAST_RESORT = ["backstop", "chief"];

/** The longest that the SOP can take to run, from a story's last beat. */
export const TAIL = WAITS.ic + WAITS.duty + WAITS.round;

const isAbout = ({ text }: Heard, unit: string) => text.includes(`${unit} (radio`) || text.includes(`. ${unit}. `);
const isPage = ({ text, channel }: Heard) => channel === "push" || /ACK \d+$|Acknowledge at \S+$|Press 1/.test(text);
const leadsWith = ({ text }: Heard, signal: string) => text.toLowerCase().startsWith(TITLES[signal].toLowerCase());
const tellsOf = (message: Heard, signal: string) =>
  leadsWith(message, signal) || new RegExp(`Also [^.]*${TITLES[signal]}`).test(message.text);

function hold(isSo: unknown, complaint: () => string) {
  if (!isSo) throw new Error(complaint());
}

/** Whether a deed, if it was taken, could rightly have ended an emergency. */
function ends(deed, emergency) {
  if (deed.number < emergency.number || deed.unit !== emergency.unit) return false;
  if (deed.does === "close") return deed.alert === emergency.alert || !emergency.alert;
  // Across gateways, only the times that they claim can be compared.
  const claimed = ({ stamp, at }) => Math.min(stamp, at);
  const isLater =
    deed.gateway === emergency.gateway ? deed.sent >= emergency.sent : claimed(deed) >= claimed(emergency);
  if (emergency.signal === "emergency-button") return deed.does === "answer-hail" && deed.how === "proper" && isLater;
  const isMeant = deed.signal ? deed.signal === emergency.signal : deed.gateway === emergency.gateway;
  return deed.does === "cancel" && deed.gateway === "closer" && isMeant && isLater;
}

/**
 * `grace` is how late a page may be, in seconds. Gives how late the first text, call and push of each new emergency
 * came. It throws at the first promise that was broken. `lost` is when a deployment with a standby lost the first region,
 * or its table or its ladders, for good.
 */
export function judge(deeds, heard: Heard[], endedAt: number, grace = 0, lost?: { at: number; what: string }) {
  // Under havoc a request that failed may still have been taken, but not by a stack that has no table.
  const mayBeTaken = ({ at }) => grace && !(at >= lost?.at && lost.what !== "stepfunctions");
  const emergencies = deeds.filter(
    (deed) => deed.does === "signal" || (deed.does === "enter-mayday" && (deed.isTaken || mayBeTaken(deed))),
  );
  const beside = (emergency) => emergencies.filter(({ alert }) => alert && alert === emergency.alert);
  const isEnded = (emergency, by: number) => deeds.some((deed) => deed.at <= by && ends(deed, emergency));
  // A cancel stops nothing while anything else stands in its alert.
  const isOver = (emergency, by: number) =>
    isEnded(emergency, by) &&
    (emergency.signal === "emergency-button" ||
      beside(emergency).every((each) => (each.number < emergency.number ? isEnded(each, by) : true)));
  const isNew = (emergency) => {
    const last = emergencies.findLast(
      (each) => each.number < emergency.number && each.unit === emergency.unit && each.signal === emergency.signal,
    );
    const isBetween = ({ number, isTaken, alert }) =>
      isTaken && number > last.number && number < emergency.number && alert && alert === last.alert;
    return !last || deeds.some((deed) => isBetween(deed) && ["cancel", "close"].includes(deed.does));
  };
  const mayBeHushed = ({ unit, at }, by = at) =>
    emergencies.some(
      (each) =>
        each.signal === "4-0" &&
        each.at <= by + grace &&
        (each.unit === unit || [unit, each.unit].every((one) => AT_SCENE.includes(one))),
    );

  const lateness = { sms: [], voice: [], push: [], takeOver: [] };
  const lostAt = lost?.at ?? Infinity;
  // A post that was handed over and then sent again has an alert in each stack, and the story acts on the first.
  const isTwin = (message: Heard) =>
    message.standby &&
    UNITS.some(
      (unit) => isAbout(message, unit) && heard.some((each) => each.standby && each.at < lostAt && isAbout(each, unit)),
    );

  for (const emergency of emergencies.filter((each) => each.isTaken && isNew(each))) {
    const { unit, signal, at, index } = emergency;
    const since = heard.slice(index).filter((message) => isAbout(message, unit));
    const pages = since.filter((message) => isPage(message) && leadsWith(message, signal));
    const replies = (people: string[], how: string, by: number) =>
      deeds.filter(
        (deed) =>
          deed.does === "reply" &&
          deed.how === how &&
          people.includes(deed.who) &&
          deed.at <= by + grace &&
          deed.number > emergency.number,
      );
    const hasAnswered = (people: string[], by: number) =>
      replies(people, "accepts", by).some(({ answers }) =>
        answers.some(
          (message) =>
            (since.includes(message) || (message.index >= index && isAbout(message, unit))) &&
            (tellsOf(message, signal) || (grace && message.channel === "sms")),
        ),
      );
    const expect = (what: string, people: string[] | undefined, by: number, among = pages, from = at) => {
      const found = among.find(
        (message) => (people?.includes(message.person) ?? true) && message.at >= from && message.at <= by + grace,
      );
      hold(
        found || isOver(emergency, by + grace),
        () => `${what}: ${signal} from ${unit} (beat ${emergency.number}), due ${by - at} s after it`,
      );
      return found;
    };

    // A ladder does not move to the standby. Nor can the first region hand over what a dispatcher enters.
    if (at < lostAt ? lost : lost?.what === "stepfunctions" && emergency.does === "enter-mayday") {
      const from = Math.max(at, lostAt);
      // What the first region knew only in its last minute may not have been copied, but for a gateway's signal.
      if (emergency.does === "enter-mayday" && at < lostAt && at > lostAt - WAITS.round - grace) continue;
      const told = since.filter((message) => isPage(message) && tellsOf(message, signal));
      const found = expect(
        "The backstop was not paged for a lost alert",
        LAST_RESORT,
        from + WAITS.takeOver,
        told,
        from,
      );
      const taken = found && told.find(({ text }) => text.includes("first region is down"));
      if (taken && at < lostAt) lateness.takeOver.push(taken.at - lostAt);
      if (signal === "4-0") expect("Police were not paged", ["police"], from + WAITS.takeOver);
      continue;
    }

    if (signal === "emergency-button") expect("Police were not sent", ["police"], at + WAITS.hails);
    else if (signal === "4-0") expect("Police were not paged", ["police"], at);
    else if (!mayBeHushed(emergency)) {
      // Only the first IC has a key for pushes.
      const hasKey = !deeds.some((deed) => deed.does === "hand-over" && deed.at <= at + grace);
      for (const channel of ["sms", "voice", ...(hasKey ? ["push"] : [])]) {
        const theirs = pages.filter((message) => message.channel === channel && COMMANDERS.includes(message.person));
        // Under havoc a call can be overtaken by its text's answer, or by the end of its wait.
        const first =
          channel !== "sms" && grace ? theirs[0] : expect(`The IC had no ${channel}`, undefined, at, theirs);
        lateness[channel].push(first && first.at - at);
      }
    }

    if (signal === "pass-alarm" && !hasAnswered(COMMANDERS, at + WAITS.ic))
      expect("Silence did not climb to the backstop", LAST_RESORT, at + WAITS.ic + WAITS.round, since);
    if (signal !== "mayday") continue;
    if (!hasAnswered(COMMANDERS, at + WAITS.ic))
      expect("The deputy was not paged, though no IC had answered", ["deputy"], at + WAITS.ic);
    const paged = expect("The duty officer was not paged", DUTY_OFFICERS, at + WAITS.ic)?.at;
    if (paged === undefined || hasAnswered(DUTY_OFFICERS, at + WAITS.ic + WAITS.duty)) continue;
    const isSooner =
      grace || replies(DUTY_OFFICERS, "refuses", endedAt).length || deeds.some(({ does }) => does === "change-duty");
    expect(
      "The backstop was not told of the duty officer's silence",
      LAST_RESORT,
      at + TAIL,
      since,
      isSooner ? at : paged + WAITS.duty,
    );
  }

  for (const [index, message] of heard.entries()) {
    const { person, text, at, channel } = message;
    const before = deeds.filter((deed) => deed.index <= index && deed.at <= at);
    const here = before.filter(({ unit }) => unit && isAbout(message, unit));
    hold(person !== "police" || !/closed|cancel|stand.?down/i.test(text), () => `Police were stood down: ${text}`);

    if (text.startsWith("CLOSED") && !here.some(({ does }) => does === "close")) {
      const raised = here.filter((each) => emergencies.includes(each) || each.does === "chatter");
      const isAllEnded = (emergency) =>
        [emergency, ...beside(emergency)].every((each) => isEnded(each, at) || each.index > index);
      hold(raised.some(isAllEnded), () => `${person} was told of a close that nothing warranted: ${text}`);
    }

    // With two alerts on one radio, a page does not say which of them it is for.
    const located = here.findLast(({ place }) => place);
    // A proper reply on the radio gives a place too.
    const isRelocated = here.some(({ how, number }) => how === "proper" && number > located?.number);
    const hasOneAlert = deeds.every(
      ({ unit, alert, does }) =>
        unit !== located?.unit || alert === located?.alert || (does !== "signal" && does !== "chatter"),
    );
    // A place given in the first region reaches the standby's pages only in a copy that was made in time.
    const isCopied =
      at < lostAt || (located?.at >= lostAt ? lost.what !== "stepfunctions" : located?.at < lostAt - 2 * WAITS.round);
    if (
      located?.isTaken &&
      isCopied &&
      hasOneAlert &&
      !isTwin(message) &&
      isPage(message) &&
      index >= located.indexAfter
    )
      hold(
        text.includes(`At ${located.place}`) || (isRelocated && /At (31 Elm St|the fire station)/i.test(text)),
        () => `A ${channel} left out ${located.place}, the latest place that a person gave: ${text}`,
      );

    if (!COMMANDERS.includes(person) || !AT_SCENE.some((unit) => isAbout(message, unit))) continue;
    const lifts = (deed, threat) =>
      deed.does === "end-incident" ||
      (deed.number > threat.number && ((deed.spoken && deed.signal === "mayday") || ends(deed, threat)));
    const threat = before.find(
      (each) =>
        each.does === "signal" &&
        each.signal === "4-0" &&
        each.isTaken &&
        index >= (grace ? each.indexAfter : each.index) &&
        AT_SCENE.includes(each.unit) &&
        !before.some((deed) => lifts(deed, each)),
    );
    hold(!threat, () => `A ${channel} went to the scene of a live 4-0 (beat ${threat.number}): ${text}`);
  }

  for (const { call, number, at, index } of deeds.filter(({ does }) => does === "miss")) {
    const isSame = ({ person, channel, text }: Heard) =>
      person === call.person && channel === "voice" && text.split("Press 1")[0] === call.text.split("Press 1")[0];
    const isLast = deeds.filter((deed) => deed.call && deed.number <= number && isSame(deed.call)).length >= 3;
    // Anything that happens after the call was made may end the need for it.
    const mayBeSettled = deeds.some(
      (deed) =>
        deed.index > heard.indexOf(call) &&
        deed.at <= at + WAITS.again &&
        !["miss", "track", "locate"].includes(deed.does),
    );
    hold(
      grace ||
        isLast ||
        mayBeSettled ||
        !isPage(call) ||
        heard.slice(index).some((each) => isSame(each) && each.at <= at + WAITS.again),
      () => `${call.person} was not rung again after beat ${number}`,
    );
  }

  for (const { played, who, at, number } of deeds.filter((deed) => deed.played)) {
    const isLifted = deeds.some((deed) => deed.spoken && deed.signal === "mayday" && deed.number < number);
    hold(
      isLifted || !played.includes(TITLES["4-0"]),
      () => `${who} heard of a 4-0 by ringing back at ${at}: ${played}`,
    );
  }

  for (const push of heard.filter((message) => message.channel === "push" && message.isRinging())) {
    const isAfter = (deed) => deed.index > heard.indexOf(push);
    const [alert, another] = new Set(
      deeds.filter(({ unit, alert }) => unit && alert && isAbout(push, unit)).map((deed) => deed.alert),
    );
    // A close in one stack ends nothing in the other.
    const isClosed =
      !another &&
      !lost &&
      !isTwin(push) &&
      deeds.some((deed) => deed.does === "close" && deed.isTaken && deed.alert === alert);
    const isAnswered =
      !grace &&
      deeds.some(
        (deed) =>
          isAfter(deed) &&
          deed.who === push.person &&
          deed.how === "accepts" &&
          deed.by === "text" &&
          !another &&
          isAbout(
            deed.answers[0],
            UNITS.find((unit) => isAbout(push, unit)),
          ),
      );
    hold(!isClosed && !isAnswered, () => `A push to ${push.person} was left sounding: ${push.text}`);
  }

  for (const unit of new Set(emergencies.map((each) => each.unit))) {
    const last = heard.findLast((message) => message.person === "police" && isPage(message) && isAbout(message, unit));
    const hasAnswered = deeds.some(
      ({ who, how, answers }) =>
        who === "police" && how === "accepts" && answers.some((message) => isAbout(message, unit)),
    );
    hold(
      !last || hasAnswered || endedAt - last.at <= WAITS.round + 1,
      () => `Police were no longer being paged for ${unit}`,
    );
  }
  return lateness;
}
