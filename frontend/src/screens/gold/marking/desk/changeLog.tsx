import { type PropsWithChildren, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";

import { type MarkChange, useMarkOutbox } from "../../outbox/markOutbox";
import { changeBetween, reversed } from "../changes";
import type { Mark } from "../marks";
import { useMarks } from "./marks";
import { useOpenMarking } from "./openMarking";

interface ChangeLog {
  /** Makes these the paper's marks. */
  change: (marks: Mark[], summary: string) => void;
  dismiss: (lost: { id: number; quote: string }) => void;
  undo: () => void;
  redo: () => void;
  /** What the footer says. */
  message: string;
  say: (message: string) => void;
}

type Step = MarkChange & { summary: string };

const [ChangeLogContext, useChangeLog] = requiredContext<ChangeLog>("ChangeLog");
export { useChangeLog };

export function ChangeLogProvider({ children }: PropsWithChildren) {
  const { marking, text } = useOpenMarking();
  const { marks } = useMarks();
  const outbox = useMarkOutbox();
  const [{ done, undone }, setHistory] = useState<{ done: Step[]; undone: Step[] }>({ done: [], undone: [] });
  const [message, say] = useState("");

  function send(change: MarkChange, summary: string) {
    outbox.add({ ...change, summary, marking: marking.id });
    say(summary);
  }

  function change(next: Mark[], summary: string) {
    const step = { ...changeBetween(text, marks, next), summary };
    if (step.removed.length + step.added.length === 0) return say("That changes nothing.");
    setHistory({ done: [...done, step], undone: [] });
    send(step, summary);
  }

  function undo() {
    const step = done.at(-1);
    if (!step) return say("There is nothing to undo.");
    setHistory({ done: done.slice(0, -1), undone: [...undone, step] });
    send(reversed(step), `Undone: ${step.summary}`);
  }

  function redo() {
    const step = undone.at(-1);
    if (!step) return say("There is nothing to redo.");
    setHistory({ done: [...done, step], undone: undone.slice(0, -1) });
    send(step, `Redone: ${step.summary}`);
  }

  const dismiss: ChangeLog["dismiss"] = ({ id, quote }) =>
    send({ textRevision: text.revision, removed: [], added: [], dismissed: [id] }, `Dismissed “${quote}”.`);

  return <ChangeLogContext value={{ change, dismiss, undo, redo, message, say }}>{children}</ChangeLogContext>;
}
