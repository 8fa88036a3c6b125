import { type PropsWithChildren, useRef, useState } from "react";

import type { Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { useUser } from "@/api/session";
import { plural } from "@/lib/format";
import { requiredContext } from "@/lib/requiredContext";

import { bestMention } from "../model/evidence";
import { overruledBy, studiesOverruledBy } from "../model/overruling";
import { type Step, stepsAfter } from "../model/steps";
import { CITED } from "../model/stops";
import { type Change, type Entry, reversed } from "../outbox/entry";
import { useOutbox } from "../outbox/useOutbox";
import { paperQuery } from "../queries";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";
import { useColleagueNotices, useStudyNotices } from "./useColleagueNotices";
import { useView } from "./view";

interface RecordOptions extends Pick<Entry, "records" | "studies" | "named"> {
  /** Of the text that the changes were made in, if that is not the present one. */
  revision?: number;
  /** Called once the action is recorded, which may take the curator's word first. */
  onRecorded?: () => void;
}

/** An action that waits for the curator's word, since it would remove or replace colleagues' decisions. */
export interface Question {
  summary: string;
  decisions: Schemas["Decision"][];
  studies: Schemas["StudyDecision"][];
  proceed: () => void;
  dismiss: () => void;
}

interface ActionLog {
  /** What was done last, in words. */
  message: string;
  say: (message: string) => void;
  /** Rises with each action, undo and redo. */
  count: number;
  record: (summary: string, changes: Change[], options?: RecordOptions) => void;
  question: Question | null;
  /** Takes back this action, or else the curator's last. */
  undo: (step?: Step) => void;
  redo: () => void;
  /** After a conflict: what is left of an action, if anything. */
  amend: (entry: Entry, rest: Entry | null) => void;
}

const [ActionLogContext, useActionLog] = requiredContext<ActionLog>("ActionLog");
export { useActionLog };

/** Puts the curator's actions into the outbox. The server says which of them undo and redo apply to. */
export function ActionLogProvider({ children }: PropsWithChildren) {
  const { data, text, unsaved } = useOpenPaper();
  const { goTo } = useCursor();
  const { cards } = useMentions();
  const { tab } = useView();
  const paper = data.paper.id;
  const outbox = useOutbox();
  const { username } = useUser();
  const [message, say] = useState("");
  const [question, setQuestion] = useState<Question | null>(null);
  const [count, setCount] = useState(0);
  useColleagueNotices(data.decisions, say);
  useStudyNotices(data.study_decisions, say);
  // Taking these back shows at once. Of older actions only the server knows what they changed.
  const known = useRef(new Map(unsaved.map((entry) => [entry.id, entry])));
  // The server has refused to take these back, so undo and redo pass over them.
  const refused = useRef(new Set<string>());

  function send(draft: Parameters<typeof outbox.add>[0]): Entry {
    const entry = outbox.add(draft);
    known.current.set(entry.id, entry);
    setCount((before) => before + 1);
    return entry;
  }

  /** Read afresh, since a key may come before the render that follows the last one. */
  function next(which: "undo" | "redo"): Step | undefined {
    const saved = queryClient.getQueryData(paperQuery(paper).queryKey) ?? data;
    const waiting = outbox.contents.get().entries.filter((entry) => entry.paper === paper);
    return stepsAfter(saved.steps, waiting)[which].find(({ id }) => !refused.current.has(id));
  }

  function reverse({ id, summary }: Step, redoes: boolean) {
    const { changes = [], studies = [], revision = text.revision, records, named } = known.current.get(id) ?? {};
    const shown = { changes: reversed(changes), studies: reversed(studies), records, named };
    showPlaceOf(send({ paper, summary, revision, undoes: id, redoes, ...shown }));
    say(`${redoes ? "Done again" : "Undone"}: ${summary}`);
  }

  function showPlaceOf({ changes, studies = [], revision }: Entry) {
    if (studies[0] && tab === "studies") {
      const { key } = studies[0];
      const card = cards.find((one) => one.key === key);
      return goTo(card && bestMention(card), { card: card?.group === "cited" ? CITED : key });
    }
    const [first, ...others] = changes.filter(({ decision }) => !decision);
    const mends = first && [first.state.verdict, first.expected.verdict].includes("removed");
    // A decision for many has no one place, so the reader keeps theirs.
    if (!first || (others.length > 0 && !mends)) return;
    if (revision === text.revision) goTo({ start: first.start, end: first.start + 1 });
    else goTo(text.locate(first) ?? undefined);
  }

  const log: ActionLog = {
    message,
    say,
    count,
    question,
    record(summary, changes, { revision = text.revision, onRecorded, ...more } = {}) {
      function proceed() {
        send({ paper, summary, changes, revision, ...more });
        const count = changes.filter(({ state }) => state.verdict !== "removed").length;
        say(count > 1 ? `${plural(count, "mention")} · ${summary}` : summary);
        onRecorded?.();
      }
      const decisions = overruledBy({ changes, revision }, text, data.decisions, username);
      const studies = studiesOverruledBy(more.studies ?? [], data.study_decisions, username);
      const dismiss = () => setQuestion(null);
      if (decisions.length || studies.length) setQuestion({ summary, decisions, studies, proceed, dismiss });
      else proceed();
    },
    undo(step = next("undo")) {
      if (step) reverse(step, false);
      else say("There is nothing of yours to undo.");
    },
    redo() {
      const step = next("redo");
      if (step) reverse(step, true);
      else say("There is nothing to redo.");
    },
    amend({ id, undoes }, rest) {
      if (rest) known.current.set(id, rest);
      if (undoes) refused.current.add(undoes);
      say("");
    },
  };
  return <ActionLogContext value={log}>{children}</ActionLogContext>;
}
