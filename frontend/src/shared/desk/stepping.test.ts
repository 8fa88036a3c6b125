import { expect, test } from "vitest";

import { nextFrom } from "./stepping";

const at = (start: number) => ({ start, end: start + 4 });
const SPANS = [at(0), at(10), at(20)];

test.each([
  [at(10), 20, 0],
  [at(15), 20, 10],
  [at(20), 0, 10],
  [at(0), 10, 20],
  [null, 0, 20],
])("from %o, the next span starts at %d and the previous at %d", (from, next, previous) => {
  expect([nextFrom(SPANS, from, 1)?.start, nextFrom(SPANS, from, -1)?.start]).toEqual([next, previous]);
});
