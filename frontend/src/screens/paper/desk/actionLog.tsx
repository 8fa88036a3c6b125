import { type PropsWithChildren, useRef, useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { toast } from "@/components";
import { plural } from "@/lib/format";
import { requiredContext } from "@/lib/requiredContext";

import { type Change, type Entry, reversed } from "../outbox/entry";
import { useOutbox } from "../outbox/useOutbox";
import { useCursor } from "./cursor";
import { useOpenPaper } from "./openPaper";
import { useColleagueNotices } from "./useColleagueNotices";

interface ActionLog {
  /** What was done last, in words. */
  message: string;
  say: (message: string) => void;
  record: (summary: string, changes: Change[], records?: Entry["records"]) => void;
  undo: (action?: Pick<Entry, "id" | "summary">) => void;
  redo: () => void;
  /** After a conflict: what is left of an action, if anything. */
  amend: (id: string, rest: Entry | null) => void;
}

type Done = Pick<Entry, "id" | "summary" | "changes" | "revision" | "records">;

const [ActionLogContext, useActionLog] = requiredContext<ActionLog>("ActionLog");
export { useActionLog };

/** Puts the curator's actions into the outbox, and keeps them for undo and redo. */
export function ActionLogProvider({ children }: PropsWithChildren) {
  const { data, text } = useOpenPaper();
  const { goTo } = useCursor();
  const paper = data.paper.id;
  const outbox = useOutbox();
  const { username } = useUser();
  const [message, say] = useState("");
  useColleagueNotices(data.decisions, say);
  const [waiting] = useState(() => outbox.contents.get().entries.filter((entry) => entry.paper === paper));
  const undone = useRef(new Set(waiting.map(({ undoes }) => undoes)));
  const done = useRef<Done[]>(waiting.filter(({ id, undoes }) => !undoes && !undone.current.has(id)));
  const redoable = useRef<Done[]>([]);

  function send({ summary, changes, revision, records }: Omit<Done, "id">) {
    done.current.push(outbox.add({ paper, summary, changes, revision, records }));
    const count = changes.filter(({ state }) => state.verdict !== "removed").length;
    say(count > 1 ? `${plural(count, "mention")} · ${summary}` : summary);
  }

  function takeBack(action: Done) {
    const { id, summary, changes, revision } = action;
    undone.current.add(id);
    done.current = done.current.filter((other) => other.id !== id);
    outbox.add({ paper, summary, revision, undoes: id, changes: reversed(changes) });
    if (changes.length) redoable.current.push(action);
    say(`Undone: ${summary}`);
    showPlaceOf(action);
  }

  function showPlaceOf({ changes, revision }: Done) {
    const [first, ...others] = changes.filter(({ decision }) => !decision);
    // A decision for many has no one place, so the reader keeps theirs.
    if (!first || (others.length > 0 && first.state.verdict !== "removed")) return;
    if (revision === text.revision) goTo({ start: first.start, end: first.start + 1 });
    else goTo(text.locate(first) ?? undefined);
  }

  /** Of an action from before this page was opened, only the server knows what it changed. */
  const takeBackStored = ({ id, summary }: Pick<Entry, "id" | "summary">) =>
    takeBack(done.current.find((own) => own.id === id) ?? { id, summary, changes: [], revision: text.revision });

  async function undoFromHistory() {
    const { results } = await unwrap(api.GET("/api/papers/{id}/actions/", byId(paper)));
    const own = results.filter(({ by, kind }) => by === username && kind === "judge");
    const latest = own.find((action) => !action.undone && !undone.current.has(action.id));
    if (latest) takeBackStored(latest);
    else say("There is nothing of yours to undo.");
  }

  const log: ActionLog = {
    message,
    say,
    record(summary, changes, records) {
      redoable.current = [];
      send({ summary, changes, records, revision: text.revision });
    },
    undo(action = done.current.at(-1)) {
      if (action) takeBackStored(action);
      else undoFromHistory().catch(toast.error);
    },
    redo() {
      const action = redoable.current.pop();
      if (!action) return say("There is nothing to redo.");
      send(action);
      showPlaceOf(action);
    },
    amend(id, rest) {
      done.current = done.current.flatMap((action) => (action.id === id ? (rest ?? []) : action));
      redoable.current = [];
      say("");
    },
  };
  return <ActionLogContext value={log}>{children}</ActionLogContext>;
}
