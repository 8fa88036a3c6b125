import { expect, test } from "vitest";

import type { Schemas } from "@/api/client";

import { withoutTakenOut } from "./takenOut";

const RECORDS = {
  "10.1/a": { title: "Barometer 44.3 (1996)", years: [] },
  "10.1/b": { title: "Barometer 46.0 (1996)", years: [] },
  "10.1/c": { title: "Barometer 1997", years: [] },
};
const PROPOSAL = { years: [1996, 1997], waves: ["44.3", "46.0"], dois: Object.keys(RECORDS) } as Schemas["Card"];
const mentions = (editions: string[]) => editions.map((edition) => ({ edition }));

test.each([
  [["1997; Germany"], ["no. 44.3, 46.0; 1996"], "1996 44.3 46.0 10.1/a 10.1/b"],
  [["no. 46.0; 1996"], ["no. 44.3; 1996", "1997"], "1996 1997 44.3 10.1/a 10.1/c"],
  [["1997"], ["1996–1998"], "1996 1997 44.3 46.0 10.1/a 10.1/b 10.1/c"],
  [["10.1/C"], [""], "1996 1997 44.3 46.0 10.1/a 10.1/b"],
  [["1997"], ["10.1/C"], "1996 44.3 46.0 10.1/a 10.1/b 10.1/c"],
  [["1997"], [], "1996 1997 44.3 46.0 10.1/a 10.1/b 10.1/c"],
])("taking out %j beside %j leaves %s", (taken, kept, left) => {
  const { years, waves, dois } = withoutTakenOut(PROPOSAL, mentions(taken), mentions(kept), RECORDS);
  expect([...years, ...waves, ...dois].join(" ")).toBe(left);
});
