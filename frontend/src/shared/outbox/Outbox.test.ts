import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { ApiError } from "@/api/errors";

import { Outbox, type OutboxEntry } from "./Outbox";

type Entry = OutboxEntry & { summary: string; paper: number };

let answer: (entry: Entry) => ApiError | undefined;
let received: string[];

function open(user = 1, storage = localStorage) {
  async function send(entry: Entry) {
    const error = answer(entry);
    if (error) throw error;
    received.push(entry.summary);
  }
  return new Outbox<Entry>(`datarefs.outbox.${user}.`, storage, {
    queueOf: ({ paper }) => paper,
    send,
    settle: async () => {},
    obstacleOf: ({ message }) => ({ message }),
  });
}

const draft = (summary: string, paper = 1) => ({ summary, paper });
const waiting = (outbox: Outbox<Entry>) => outbox.contents.get().entries.map(({ summary }) => summary);

beforeEach(() => {
  vi.useFakeTimers();
  localStorage.clear();
  [answer, received] = [() => new ApiError(0), []];
});
afterEach(() => vi.clearAllTimers());

test.each([0, 401, 503])("after status %d it tries again, in order", async (status) => {
  answer = () => new ApiError(status);
  const outbox = open();
  for (const summary of "abc") outbox.add(draft(summary));
  await outbox.drain();
  expect(outbox.contents.get().stalled).toBe(true);
  answer = () => undefined;
  await vi.runAllTimersAsync();
  expect([received, waiting(outbox), localStorage.length]).toEqual([[..."abc"], [], 0]);
});

test("entries outlast the page, for their own user only", () => {
  open().add(draft("a"));
  localStorage.setItem("datarefs.outbox.1.damaged", "{");
  expect([waiting(open()), waiting(open(11))]).toEqual([["a"], []]);
});

test("two tabs keep each other's entries, and forget what the other has sent", async () => {
  const [one, other] = [open(), open()];
  one.add(draft("a"));
  vi.advanceTimersByTime(5);
  other.add(draft("b"));
  one.reload();
  answer = () => undefined;
  await one.drain();
  other.reload();
  await vi.runAllTimersAsync();
  expect([new Set(received), waiting(one), waiting(other)]).toEqual([new Set("ab"), [], []]);
});

test("a conflict holds up its own paper alone, and is given up with its undo", async () => {
  answer = ({ summary }) => (summary === "a" ? new ApiError(409, { detail: "Too late", clashes: [] }) : undefined);
  const outbox = open();
  const { id } = outbox.add(draft("a"));
  outbox.add({ ...draft("undo"), undoes: id });
  outbox.add(draft("b"));
  outbox.add(draft("elsewhere", 2));
  await outbox.drain();
  expect(received).toEqual(["elsewhere"]);
  expect(open().contents.get().entries[0]?.obstacle?.message).toBe("Too late");
  expect([await outbox.flush(1), await outbox.flush(2)]).toEqual([false, true]);
  outbox.discard(id);
  await outbox.drain();
  expect(received).toEqual(["elsewhere", "b"]);
});

test("with the storage full, it says so and still sends", async () => {
  const setItem = () => {
    throw new DOMException("Full", "QuotaExceededError");
  };
  const outbox = open(1, { length: 0, setItem, removeItem() {} } as unknown as Storage);
  outbox.add(draft("a"));
  outbox.reload();
  expect(outbox.contents.get().fragile).toBe(true);
  answer = () => undefined;
  await outbox.drain();
  expect([received, outbox.contents.get().fragile]).toEqual([["a"], false]);
});
