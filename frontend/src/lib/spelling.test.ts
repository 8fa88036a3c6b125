import { expect, test } from "vitest";

import { fold, spellingPattern } from "./spelling";

const found = (query: string, text: string) => spellingPattern(query).test(fold(text));

test("an umlaut is found however either side writes it", () => {
  const ways = ["Größe", "Groesse", "Gro\u0308sse"];
  for (const query of ways) expect(ways.filter((text) => found(query, text))).toEqual(ways);
  expect([found("grosse", "Größe"), found("größe", "grosse"), found("cafe (1)", "Café\n(1)")]).not.toContain(false);
});

test("a typed e is not dropped", () => {
  expect(found("SOEP", "philosophy")).toBe(false);
});
