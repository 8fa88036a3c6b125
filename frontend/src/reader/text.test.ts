import { describe, expect, test } from "vitest";

import { findAll } from "./finding";
import { cut } from "./highlights";
import { gridOf, sectionsOf } from "./sections";
import { type Block, PaperText } from "./text";

const textOf = (text: string) => new PaperText({ revision: 1, text, blocks: [] });
const block = (start: number, more: Partial<Block> = {}): Block => ({
  ...{ kind: "paragraph", start, end: start + 5, page: null, level: 0, cell: null },
  ...more,
});

describe("offsets", () => {
  const sample = "😀a\r\nq\u0323 𝒳👩‍🔬 ALLBUS😀";
  const points = [...sample];

  test("every span is cut as Python would cut it", () => {
    const text = textOf(sample);
    expect(text.length).toBe(points.length);
    for (let start = 0; start <= points.length; start++) {
      expect(text.toPoints(text.toUnits(start))).toBe(start);
      for (let end = start; end <= points.length; end++) {
        expect(text.slice(start, end)).toBe(points.slice(start, end).join(""));
      }
    }
  });

  test("a selection loses its white space and keeps its accents", () => {
    expect(textOf("😀 q\u0323 b").tidy({ start: 1, end: 3 })).toEqual({ start: 2, end: 4 });
    expect(textOf("a \n\n b").tidy({ start: 1, end: 5 })).toBeNull();
  });

  test("a quote is found again after a correction, but never guessed", () => {
    const quote = { start: 4, quote: "SOEP", prefix: "the ", suffix: " data" };
    expect(textOf("😀 SOEP or the SOEP panel").locate(quote)).toEqual({ start: 14, end: 18 });
    expect(textOf("the SOEP data, the SOEP data").locate(quote)).toBeNull();
  });
});

test.each([
  ["bevolkerung", "😀 BEVÖLKERUNG", [{ start: 2, end: 13 }]],
  ["café", "İ cafe\u0301", [{ start: 2, end: 7 }]],
  ["a  b", "a\n\nb", [{ start: 0, end: 4 }]],
  ["(n=1.", "(n=12 (n=1.", [{ start: 6, end: 11 }]],
  [" ", "a b", []],
])("finding %j in %j", (query, text, spans) => {
  expect(findAll(textOf(text), query)).toEqual(spans);
});

test("a highlight that crosses blocks is cut at their ends", () => {
  const long = { start: 3, end: 20 };
  expect(cut({ start: 0, end: 8 }, [long])).toEqual([
    { start: 0, end: 3 },
    { start: 3, end: 8, of: long },
  ]);
});

test("a figure keeps its caption and source line, but not the next table's caption", () => {
  const kinds = ["caption", "figure", "caption", "figure", "figure", "caption", "table_cell"] as const;
  const partsOf = (some: readonly (typeof kinds)[number][]) =>
    sectionsOf(some.map((kind, at) => block(10 * at, { kind })))
      .flatMap((section) => section.parts)
      .map((part) => `${part.kind} ${part.blocks.length}`);
  expect(partsOf(kinds.slice(0, 3))).toEqual(["figure 3"]);
  expect(partsOf(kinds)).toEqual(["figure 2", "figure 2", "figure 1", "caption 1", "table_cell 1"]);
});

test("cells form their table, with empty ones kept in place", () => {
  const cell = (start: number, table: number, row: number, column: number) =>
    block(start, { kind: "table_cell", cell: { table, row, column } });
  const blocks = [cell(0, 0, 0, 0), cell(10, 0, 0, 1), cell(20, 0, 1, 1), cell(30, 1, 0, 0), block(40, { page: 2 })];
  const parts = sectionsOf(blocks).flatMap((section) => section.parts);
  expect(parts.map((part) => [part.blocks.length, part.newPage])).toEqual([
    [3, null],
    [1, null],
    [1, 2],
  ]);
  expect(gridOf(blocks.slice(0, 3)).map((row) => row.map((one) => one.length))).toEqual([
    [1, 1],
    [0, 1],
  ]);
});
