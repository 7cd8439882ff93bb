import MailComposer from "nodemailer/lib/mail-composer";
import { describe, expect, it } from "vitest";
import { withDispatch } from "../../../rules/log/dispatch.ts";
import { ALL_EXAMPLES, gatewayOf, saying } from "./support.ts";

const plain = gatewayOf("email");
const patterned = ALL_EXAMPLES.find(({ format }) => format === "email");
const mail = (fields) =>
  new MailComposer({ from: "cad@dispatch.example.org", subject: "Dispatch", ...fields }).compile().build();

const LINES =
  "CALL: Structure fire\nADDR: 12 Café Road\nCITY: Hillside\nID: 26/0412\nDATE: 12/18/2026\nUNIT: E1 T2\nINFO: Smoke showing";
const FIRE = {
  id: "26/0412",
  ends: false,
  name: "Structure fire",
  location: { text: "12 Café Road, Hillside" },
  onScene: ["E1", "T2"],
};
const rows = LINES.split("\n").map((line) => line.split(": "));

describe("the email format", () => {
  it.each([
    ["plain text", () => mail({ text: LINES })],
    ["base64", () => mail({ text: LINES, textEncoding: "base64" })],
    [
      "HTML with breaks",
      () =>
        mail({
          html: `<style>p{}</style><p>${rows.map(([name, value]) => `<b>${name}:</b>&nbsp;${value}`).join("<br>")}</p>`,
        }),
    ],
    [
      "an HTML table",
      () =>
        mail({
          html: `<table>${rows.map(([name, value]) => `<tr>\n<td>${name}</td> <td>${value}</td></tr>`).join("")}</table>`,
        }),
    ],
    [
      "a table from Outlook",
      () =>
        mail({
          html: `<table>${rows.map((row) => `<tr>${row.map((cell) => `<td>\n<p>${cell}</p>\n</td>`).join("")}</tr>`).join("")}</table>`,
        }),
    ],
    [
      "a table with two fields in a row, above a list of units",
      () =>
        mail({
          html: `<table><tr>${rows.map(([name, value], index) => `<td>${name}:</td><td>${value}</td>${index % 2 ? "</tr><tr>" : ""}`).join("")}</tr><tr><th>Unit</th><th>Sent</th><th>Arrived</th></tr></table>`,
        }),
    ],
    ["HTML beside a stub", () => mail({ text: "Open this in an HTML viewer.", html: LINES.replaceAll("\n", "<br>") })],
    ["plain text with a stray entity", () => mail({ text: `${LINES} &amp; flames` })],
    ["a report with times", () => mail({ text: `${LINES}\nOn scene: 12/18/2026 14:08:00` })],
    ["a forwarded mail", () => mail({ text: `FYI\n\n${LINES.replace(/^/gm, "> ")}` })],
    [
      "a message with an attachment",
      () => mail({ text: LINES, attachments: [{ filename: "map.png", content: "ADDR: 1 Wrong Way" }] }),
    ],
    ["a pasted body", () => LINES.toLowerCase().replace(/: .*/g, (_, at) => LINES.slice(at).split("\n")[0])],
    ["a paste with a subject and no blank line", () => `From: cad@dispatch.example.org\nSubject: Dispatch\n${LINES}`],
    [
      "a mail service's form",
      async () => String(new URLSearchParams({ "body-mime": String(await mail({ text: LINES })) })),
    ],
    ["a mail service's JSON", async () => ({ RawEmail: String(await mail({ text: LINES })) })],
  ])("reads an incident from %s", async (_, make) => {
    expect(await plain.read(await make())).toMatchObject({ dispatches: [FIRE], signals: [], unreadable: [] });
  });

  it("reads a multipart form", async () => {
    const form = new FormData();
    form.set("email", String(await mail({ text: LINES })));
    const post = new Response(form);
    const reading = await plain.read(new Uint8Array(await post.arrayBuffer()), post.headers.get("content-type"));
    expect(reading.dispatches).toMatchObject([FIRE]);
  });

  it("opens, raises and ends by named patterns", async () => {
    const read = async (subject, text = "-") => patterned.read(await mail({ subject, text }));
    expect(
      await read("Page 77", "Good morning\nGRASS FIRE;-37.5,145.25;Wattle Creek;T1, Pumper 1;Wind north;\nGate locked"),
    ).toMatchObject({
      fitted: "One-line page",
      dispatches: [
        { id: "77", name: "GRASS FIRE", location: { lat: -37.5, lon: 145.25 }, onScene: ["Tanker 1", "Pumper 1"] },
      ],
    });
    expect((await read("FW: emergency  ALARM from 1206")).signals).toMatchObject([
      { signal: "emergency-button", radio: "1206" },
    ]);
    expect((await read("STOP 77")).dispatches).toMatchObject([{ id: "77", ends: true }]);
  });

  it.each([
    ["STATUS: Closed", true],
    ["STATUS: Not cleared\nUNIT: E3", false],
    ["UNIT: E3\nINFO: Road closed", false],
  ])("ends an incident only on a plain word for it: %j", async (lines, ends) => {
    expect((await plain.read(`ID: 9\n${lines}`)).dispatches).toMatchObject([{ id: "9", ends }]);
  });

  it("shows mail that fits nothing, and raises a Mayday in it, unless its sender is a stranger", async () => {
    const read = async (fields) => patterned.read(await mail({ text: "See the map", ...fields }));
    expect(await read({})).toMatchObject({
      signals: [],
      unreadable: [saying(/fits no pattern/)],
      shown: saying(/See the map/),
    });
    expect((await read({ subject: "MAYDAY Tanker 1 rolled" })).signals).toMatchObject([
      { signal: "mayday", text: saying(/rolled/) },
    ]);
    expect(await read({ subject: "MAYDAY", from: "x@notdispatch.example.org" })).toMatchObject({
      signals: [],
      unreadable: [saying(/not a listed sender/)],
    });
  });

  it("raises a gateway's own signal for any mail but a dispatch, and a dispatch that is a Mayday", async () => {
    const alarms = gatewayOf("email", { signal: "emergency-button" });
    expect((await alarms.read("Man down\nRadio ID: 1201\nLocation: Gate 4")).signals).toMatchObject([
      { kind: "raise", radio: "1201", location: { text: "Gate 4" } },
    ]);
    expect((await alarms.read(LINES)).signals).toEqual([]);
    expect((await plain.read(LINES.replace("Structure fire", "MAYDAY"))).signals).toMatchObject([{ signal: "mayday" }]);
  });

  it.each([
    [{ subject: "MAYDAY Tanker 1 trapped", text: LINES }],
    [{ text: `${LINES}\n14:09 MAYDAY MAYDAY crew trapped` }],
    [{ text: `${LINES}\nCOMMENTS: E1 DECLARED MAYDAY FF trapped` }],
    [{ text: `${LINES}\n${"Routine note.\n".repeat(300)}Mayday: crew trapped` }],
    [{ text: `${LINES}\nSTATUS: Closed\nMayday, rolled on the way home, driver trapped` }],
  ])("raises a Mayday wherever an incident's mail has it, with its words: %#", async (fields) => {
    expect(await plain.read(await mail(fields))).toMatchObject({
      signals: [{ signal: "mayday", text: saying(/trapped/), location: FIRE.location }],
      dispatches: [FIRE],
    });
  });

  it.each(["CROSS: MAYDAY RD", "Sent to Mayday Relay <mayday@example.org>", "NOTES: No Mayday", "Mayday: No"])(
    "raises nothing for %j",
    async (line) => expect((await plain.read(`${LINES}\n${line}`)).signals).toEqual([]),
  );

  it("ignores routine mail, but not a Mayday in it, unless the pattern itself has that word", async () => {
    const patterns = [
      { name: "Status", subject: "Unit status", does: "ignore" },
      { name: "Training", contains: ["Mayday training"], does: "ignore" },
    ];
    const read = async (fields) => gatewayOf("email", { email: { patterns } }).read(await mail(fields));
    for (const routine of [
      { subject: "Unit status", text: "E1 on scene" },
      { subject: "Mayday training", text: "Practise calling a Mayday on Tuesday" },
    ])
      expect(await read(routine)).toMatchObject({ signals: [], ignored: [saying(/is ignored/)], unreadable: [] });
    expect(await read({ subject: "Unit status", text: "E1 MAYDAY crew trapped" })).toMatchObject({
      signals: [{ signal: "mayday", text: saying(/trapped/) }],
      ignored: [],
    });
  });

  it("never takes a radio's alarm for a dispatch", async () => {
    const alarms = gatewayOf("email", { signal: "emergency-button" });
    const alarm = "Type: Emergency Alarm\nRadio ID: 1201\nLocation: Gate 4";
    expect((await alarms.read(alarm)).signals).toMatchObject([{ radio: "1201", location: { text: "Gate 4" } }]);
    expect((await plain.read(alarm)).unreadable).toEqual([saying(/fits no pattern/)]);
    expect(await alarms.read(`${LINES}\nRADIO: TAC 2`)).toMatchObject({ signals: [], dispatches: [FIRE] });
  });

  it.each([
    "UNIT: E1\nSTATUS: Clear",
    "Unit: T2\nStatus: Closed\nUnit: E1\nStatus: On scene",
    "UNIT: E2\n-----Original Message-----\nID: 9\nSTATUS: Closed",
    "UNIT: E2\n> STATUS: Closed",
  ])("ends no incident on a status that may be a unit's, or an earlier mail's: %j", async (lines) => {
    expect((await plain.read(`ID: 9\n${lines}`)).dispatches).toMatchObject([{ id: "9", ends: false }]);
  });

  it("takes a unit that is clear off its incident", async () => {
    const said = async (lines) => (await plain.read(lines)).dispatches[0];
    const known = withDispatch(undefined, await said(LINES));
    expect(withDispatch(known, await said("ID: 26/0412\nUNIT: E1\nSTATUS: Clear")).onScene).toEqual(["T2"]);
    expect((await said("ID: 26/0412\nUNIT: E1\nSTATUS: Clear\nMayday, rolled")).cleared).toEqual([]);
  });

  it("keeps a second incident's lines from the first, and has a person told of it", async () => {
    expect(await plain.read(`${LINES}\nCALL: Crash\nID: 99\nUNIT: R1\nSTATUS: Closed`)).toMatchObject({
      dispatches: [FIRE],
      unreadable: [saying(/also tells of the incident "99"/)],
    });
  });

  it.each(["DO NOT STOP 77", "RE: STOP 77", "Stop sign down", "Crash at bus stop 12"])(
    "does not take the subject %j for a stop message",
    async (subject) => {
      expect((await patterned.read(await mail({ subject, text: LINES }))).dispatches).toMatchObject([
        { id: FIRE.id, ends: false },
      ]);
    },
  );

  it("lays a later mail over the incident, and keeps what a dispatcher entered", async () => {
    const said = async (lines) => (await plain.read(lines)).dispatches[0];
    const known = { ...withDispatch(undefined, await said(LINES)), roles: { ic: ["avery"] } };
    expect(withDispatch(known, await said("ID: 26/0412\nUNIT: Ladder 5\nCLEARED: t-2\nRESPONDING: M3"))).toMatchObject({
      location: FIRE.location,
      onScene: ["E1", "Ladder 5"],
      responding: ["M3"],
      roles: { ic: ["avery"] },
    });
  });
});
