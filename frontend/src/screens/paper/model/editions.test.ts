import { expect, test } from "vitest";

import { PaperText, type RegistryRecord } from "@/reader";

import { filterEditions, fitsEdition, likeliestEditions, parseYears, withYears } from "./editions";
import { otherOccurrences } from "./occurrences";

function edition(title: string, years: number[], waves: string[] = []) {
  const record = { doi: `10.1/${title}`, title, years: [], archive_numbers: [] } as unknown as RegistryRecord;
  return { record, years, waves, versions: [] };
}
const EDITIONS = withYears({
  editions: [
    edition("EB 4", [1975], ["4"]),
    edition("EB 46.0", [1996], ["46.0"]),
    edition("EB 73.4", [2010], ["73.4"]),
  ],
});
const titles = (editions: typeof EDITIONS) => editions.map(({ record }) => record.title);

test("years are read as they are typed", () => {
  expect(parseYears("1990; 1980 – 82,1999/01")).toEqual([1980, 1981, 1982, 1990, 1999, 2000, 2001]);
  expect(parseYears("")).toEqual([]);
  expect(["90", "1990-1980", "1990-", "9999", "spring"].map(parseYears)).toEqual(Array(5).fill(null));
});

test("records are found by year, period and wave", () => {
  const found = ["1996", "1970-2000", "4", "46", "73.", "eb 2010"].map((typed) =>
    titles(filterEditions(EDITIONS, typed)),
  );
  expect(found).toEqual([["EB 46.0"], ["EB 4", "EB 46.0"], ["EB 4"], ["EB 46.0"], ["EB 73.4"], ["EB 73.4"]]);
});

test("the paper's years come first, and what is later than the paper last", () => {
  expect(titles(likeliestEditions(EDITIONS, { years: [1975], waves: [] }, 2005))).toEqual([
    "EB 4",
    "EB 46.0",
    "EB 73.4",
  ]);
});

test("an accepted record does not fit a mention of another wave or year", () => {
  const fitting = (named: string) => titles(EDITIONS.filter(({ record }) => fitsEdition(record, named)));
  expect(["", "1996", "no. 73.4, 1996", "2012"].map(fitting)).toEqual([titles(EDITIONS), ["EB 46.0"], ["EB 73.4"], []]);
});

test("an abbreviation recurs only as a whole word with its capitals", () => {
  const raw = "😀 WHO, who, WHOLE, WHO-Daten";
  const blocks = [{ kind: "paragraph" as const, start: 0, end: 28, page: null, level: 0, cell: null }];
  const text = new PaperText({ revision: 1, text: raw, blocks });
  expect(otherOccurrences(text, { start: 2, end: 5 })).toEqual([{ start: 19, end: 22 }]);
});
