import { renderHook } from "@testing-library/react";
import { expect, test, vi } from "vitest";

import { api, type Schemas } from "@/api/client";

import { BLANK, REMOVED, setVerdict } from "../model/state";
import { type Entry, overruling, yielding } from "./entry";
import { useOutbox } from "./useOutbox";

vi.mock("@/api/session", () => ({ useUser: () => ({ id: 7 }) }));

const STORED: Entry = { paper: 3, summary: "Accepted", changes: [], revision: 1, format: 1, id: "a", order: 1 };

test("what release 1.0.0 left in the browser is sent, and a refusal is stored in the same format", async () => {
  const key = "datarefs.outbox.7.a";
  localStorage.setItem(key, JSON.stringify(STORED));
  const refusal = { error: { detail: "Too late", clashes: [{ change: 0 }] }, response: { ok: false, status: 409 } };
  const post = vi.spyOn(api, "POST").mockResolvedValue(refusal as never);

  await renderHook(useOutbox).result.current.drain();

  expect(post.mock.calls).toMatchObject([
    ["/api/papers/{id}/actions/", { params: { path: { id: 3 } }, body: { id: "a", user: 7, summary: "Accepted" } }],
  ]);
  const obstacle = { message: "Too late", clashes: [{ change: 0 }] };
  expect(JSON.parse(localStorage.getItem(key) ?? "")).toEqual({ ...STORED, obstacle });
});

test("a conflict is settled for the clashing changes alone", () => {
  const [mine, theirs] = [setVerdict("unregistered")(BLANK), { ...BLANK, note: "Ask the author" }];
  const change = (start: number) => ({ start, quote: "SOEP", prefix: "", suffix: "", state: mine, expected: BLANK });
  const decision = { ...change(9), id: 7, state: theirs } as unknown as Schemas["Decision"];
  const refused = (overlaps: boolean): Entry => ({
    ...STORED,
    changes: [change(0), change(9)],
    obstacle: { message: "", clashes: [{ decision, change: 1, overlaps }] },
  });

  expect(yielding(refused(false))?.changes).toEqual([change(0)]);
  expect(overruling(refused(false)).changes).toEqual([
    change(0),
    { ...change(9), state: { ...mine, note: theirs.note }, expected: theirs },
  ]);
  expect(overruling(refused(true)).changes[2]).toMatchObject({ decision: 7, state: REMOVED, expected: theirs });
});
