import { expect, test } from "vitest";

import { PaperText } from "@/reader";

import { NO_ANSWER, UNREGISTERED } from "../answers";
import { changeBetween, reversed, withChange } from "./changes";

const textOf = (text: string, revision = 1) => new PaperText({ revision, text, blocks: [] });
const TEXT = textOf("🙂 the ESS 2010 and the ESS 2014");
const [first, second] = [
  { start: 6, end: 9, ...NO_ANSWER },
  { start: 23, end: 26, ...NO_ANSWER },
];

test("a change names only the marks that it touches, can be applied twice, and taken back", () => {
  const after = [{ ...first, ...UNREGISTERED }, second];
  const change = changeBetween(TEXT, [first, second], after);
  expect([change.removed.length, change.added.length]).toEqual([1, 1]);
  expect(withChange(TEXT, withChange(TEXT, [first, second], change), change)).toEqual(after);
  expect(withChange(TEXT, after, reversed(change))).toEqual([first, second]);
});

test("after a correction it follows its words, and never lands on others", () => {
  const change = changeBetween(TEXT, [], [first]);
  expect(withChange(textOf(`So ${TEXT.raw}`, 2), [], change)).toEqual([{ ...first, start: 9, end: 12 }]);
  expect(withChange(textOf("🙂 the ESS 2014", 2), [], change)).toEqual([]);
});
