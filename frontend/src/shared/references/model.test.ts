import { expect, test } from "vitest";

import { groupsOf, matches, readNames, type Reference } from "./model";

const listed = (list_number: number, chapter = "") => ({ list_number, chapter, in_footnote: false }) as Reference;
const noted = { list_number: 0, chapter: "", in_footnote: true } as Reference;
const headings = (...references: Reference[]) => groupsOf(references).map(({ heading }) => heading);

test("lists are headed by their chapters only where there are several", () => {
  expect(headings(listed(1, "5 Results"), noted)).toEqual(["Bibliography", "In footnotes"]);
  expect(headings(listed(1, "1 Trust"), listed(1, "1 Trust"), listed(2))).toEqual(["1 Trust", "List 2"]);
});

test("names are read one a line", () => {
  expect(readNames("Weber, Max\n\n World Bank \n")).toEqual([
    { family: "Weber", given: "Max" },
    { family: "World Bank", given: "" },
  ]);
});

test("the filter ignores accents and knows whom a dash stands for", () => {
  const parsed = { title: "Klassen", authors: [{ family: "Müller", given: "" }], editors: [] };
  const reference = { text: "— (1998): Klassen.", parsed } as unknown as Reference;
  expect([matches(reference, "muller 1998"), matches(reference, "muller 1999")]).toEqual([true, false]);
});
