import { describe, expect, test } from "vitest";

import type { Schemas } from "@/api/client";
import { PaperText } from "@/reader";

import type { Entry } from "../outbox/entry";
import { contradicts, likeMentions, sureGroups } from "./groups";
import { moveEdge } from "./mending";
import { type Mention, overlay, type Suggestion } from "./mentions";
import { acceptOnly, BLANK, follow, REMOVED, setAccepted, setRejected, setVerdict, type State } from "./state";
import { stepsAfter } from "./steps";

const RAW = "😀 SOEP and SOEP, SOEP 2010² or soep";
const blocks = [{ kind: "paragraph" as const, start: 0, end: 35, page: null, level: 0, cell: null }];
const text = new PaperText({ revision: 2, text: RAW, blocks });
const ACCEPTED = acceptOnly(["10.1/A"])(BLANK);
const NAMES = { feature: "SOEP", study: "soep", edition: "" };

const suggestion = (start: number, more: Partial<Suggestion> = {}): Suggestion => ({
  ...{ ...NAMES, start, end: start + 4, text: "SOEP", confidence: 0.99, unregistered: false, role: "used", ranking: 0 },
  ...more,
});
const SUGGESTIONS = [
  suggestion(2),
  suggestion(11),
  suggestion(17, { edition: "2010" }),
  suggestion(31, { confidence: 0.3 }),
];

function saved(start: number, end: number, state: State, lost = false): Schemas["Decision"] {
  return { ...NAMES, ...text.quote({ start, end }), id: start, end, state, lost, by: "colleague", at: "", also_by: [] };
}
const unsaved = (revision: number, ...changes: Entry["changes"]): Entry[] => [
  { format: 1, id: "a", paper: 1, order: 1, revision, summary: "", changes },
];
const shown = (decisions: Schemas["Decision"][], entries: Entry[] = []) =>
  overlay(text, SUGGESTIONS, decisions, entries).mentions;
const starts = (mentions: Mention[]) => mentions.map(({ start }) => start);

describe("the overlay", () => {
  test("a decision takes the place of all that it overlaps, and a removed one leaves a gap", () => {
    const mentions = shown([saved(2, 15, ACCEPTED), saved(17, 21, REMOVED)]);
    expect(mentions.map(({ words, doubtful }) => [words, doubtful])).toEqual([
      ["SOEP and SOEP", false],
      ["SOEP", true],
    ]);
  });

  test("an unsaved undo uncovers the suggestion", () => {
    const undo = unsaved(2, { ...text.quote({ start: 2, end: 6 }), state: BLANK, expected: ACCEPTED });
    expect(shown([saved(2, 6, ACCEPTED)], undo)).toEqual(shown([]));
  });

  test("an unsaved decision follows its quote into a corrected text", () => {
    const change = { start: 99, quote: "SOEP", prefix: "and ", suffix: ",", state: ACCEPTED, expected: BLANK };
    expect(starts(shown([], unsaved(1, change)).filter(({ state }) => state === ACCEPTED))).toEqual([11]);
  });

  test("a lost decision covers nothing, and needs attention", () => {
    const { mentions, lost } = overlay(text, SUGGESTIONS, [saved(2, 6, ACCEPTED, true)], []);
    expect([mentions, lost.length]).toEqual([shown([]), 1]);
  });
});

test("undo and redo go on through unsent actions, also if only an answer was lost", () => {
  const step = (id: string) => ({ id, summary: "" });
  const entry = (id: string, more = {}): Entry => ({ ...(unsaved(1)[0] as Entry), id, ...more });
  const server = { undo: [step("b"), step("a")], redo: [] };
  const waiting = [entry("b"), entry("-b", { undoes: "b" }), entry("-a", { undoes: "a" })];
  expect(stepsAfter(server, waiting)).toEqual({ undo: [], redo: [step("-a"), step("-b")] });
  waiting.push(entry("+a", { undoes: "-a", redoes: true }));
  expect(stepsAfter(server, waiting)).toEqual({ undo: [step("+a")], redo: [step("-b")] });
  expect(stepsAfter(server, [...waiting, entry("c")])).toEqual({ undo: [step("c"), step("+a")], redo: [] });
});

describe("one decision for many", () => {
  const [first, second] = shown([]) as [Mention, Mention];

  test("like mentions are open, sure, and of the same edition", () => {
    expect(starts(likeMentions(shown([]), first))).toEqual([11]);
    expect(likeMentions(shown([saved(11, 15, ACCEPTED)]), first)).toEqual([]);
  });

  test("a rejected candidate is not accepted in bulk, and a note is not passed on", () => {
    expect(contradicts(ACCEPTED, { ...second, state: setRejected("10.1/a", true)(BLANK) })).toBe(true);
    expect(follow({ ...ACCEPTED, note: "model's" })({ ...BLANK, note: "own" })).toEqual({ ...ACCEPTED, note: "own" });
  });

  test.each([
    [0.96, [2, 17]],
    [0.95, []],
  ])("a first candidate of %d accepts %j", (score, expected) => {
    const rankings = [[{ doi: "10.1/A", title: "", score, reasons: [], versions: [] }]];
    const mentions = shown([saved(11, 15, setRejected("10.1/A", true)(BLANK))]);
    expect(starts(sureGroups(mentions, rankings, 0.95).flatMap((group) => group.mentions))).toEqual(expected);
  });
});

test("the verdict is accepted exactly while a DOI is", () => {
  expect(setAccepted("10.1/a", false)(ACCEPTED)).toEqual(BLANK);
  expect(setRejected("10.1/A", true)(ACCEPTED)).toEqual({ ...BLANK, rejected: ["10.1/A"] });
  expect(setAccepted("10.1/A", true)(setVerdict("none_of_these", ["10.1/A"])(BLANK))).toEqual(ACCEPTED);
});

test.each([
  ["end", 1, "SOEP 2010"],
  ["start", -1, ", SOEP"],
  ["start", 1, "SOEP"],
] as const)("moving the %s by %d gives %j", (edge, direction, words) => {
  expect(text.quote(moveEdge(text, { start: 17, end: 21 }, edge, direction)).quote).toBe(words);
});
