import { Highlighter } from "lucide-react";
import { useState } from "react";

import { Button, Kbd } from "@/components";
import { type Hotkeys, useHotkeys } from "@/lib/useHotkeys";
import { type Highlight, type PaperText, Reader } from "@/reader";
import { DeskFooter, DeskFrame } from "@/shared/desk/DeskFrame";
import { type SaveState, SaveStatus } from "@/shared/desk/SaveStatus";
import { steppingKeys } from "@/shared/desk/stepping";
import { titleOf } from "@/shared/papers/papers";

import { isAnswered, NO_ANSWER, UNREGISTERED } from "../answers";
import { CompleteDialog } from "./CompleteDialog";
import { Header } from "./Header";
import styles from "./marking.module.css";
import type { Mark } from "./marks";
import { Panel } from "./Panel";
import { type Desk, useAssessorDesk } from "./useAssessorDesk";
import type { Marking } from "./useDraftMarks";

export function AssessorDesk({ marking, text, reload }: { marking: Marking; text: PaperText; reload: () => unknown }) {
  const desk = useAssessorDesk(marking, text);
  const [completing, setCompleting] = useState(false);
  const { paper } = marking;
  useKeys(desk, () => setCompleting(true));

  const highlights: Highlight[] = [
    ...desk.marks.map((mark) => ({ start: mark.start, end: mark.end, ...lookOf(mark) })),
    ...desk.suggested.map(({ start, end }) => ({ start, end, tone: "doubtful" as const, label: "Suggested" })),
  ].sort((one, other) => one.start - other.start);
  const originalUrl = `/api/gold/markings/${marking.id}/original/`;
  const byline = [paper.authors.join("; "), paper.year].filter(Boolean).join(" · ");

  return (
    <DeskFrame sidebar="narrow">
      <Header
        marking={marking}
        editable={desk.editable}
        reader={desk.reader}
        originalUrl={originalUrl}
        onComplete={() => setCompleting(true)}
        reload={reload}
      />
      <Reader
        ref={desk.reader}
        text={text}
        highlights={highlights}
        current={desk.stop}
        onPick={(span) => desk.goTo(span, false)}
        selectionActions={(span) =>
          desk.editable && (
            <Button size="small" variant="ghost" icon={Highlighter} onClick={() => desk.mark(span)}>
              Mark as a dataset <Kbd>m</Kbd>
            </Button>
          )
        }
        language={paper.language}
        originalUrl={paper.format === "pdf" ? originalUrl : undefined}
        masthead={
          <>
            <h1>{titleOf(paper)}</h1>
            {byline && <p>{byline}</p>}
          </>
        }
      />
      <Panel desk={desk} reload={reload} />
      <Footer saveState={desk.draft.saveState} message={desk.message} editable={desk.editable} />
      {completing && <CompleteDialog desk={desk} onClose={() => setCompleting(false)} />}
    </DeskFrame>
  );
}

function lookOf(mark: Mark): Pick<Highlight, "tone" | "label"> {
  if (mark.unregistered) return { tone: "unregistered", label: "Not in the registry" };
  return isAnswered(mark) ? { tone: "accepted", label: "Has a record" } : { tone: "open", label: "Needs an answer" };
}

/** The same keys as a curator's, wherever both can do the same. */
function useKeys(desk: Desk, complete: () => void): void {
  const editing: Hotkeys = {
    ...Object.fromEntries(desk.candidates.map((candidate, at) => [at + 1, () => desk.attach(candidate)])),
    m: () => desk.mark(),
    "/": () => desk.openSearch(),
    w: desk.widen,
    r: () => desk.answer(UNREGISTERED, "Not in the registry."),
    s: desk.repeat,
    0: () => desk.current && desk.answer(NO_ANSWER, "Cleared the answer."),
    a: desk.markOthers,
    x: () => desk.remove(),
    u: desk.undo,
    "mod+z": desk.undo,
    U: desk.redo,
    F: complete,
  };
  useHotkeys({
    ...(desk.editable && editing),
    ...steppingKeys(desk),
    Escape: desk.closeSearch,
  });
}

function Footer({ saveState, message, editable }: { saveState: SaveState; message: string; editable: boolean }) {
  return (
    <DeskFooter saveStatus={<SaveStatus state={saveState} />} message={message}>
      <p className={styles.keys}>
        <Kbd>j</Kbd>
        <Kbd>k</Kbd> next, previous <Kbd>f</Kbd> find
        {editable && (
          <>
            <Kbd>m</Kbd> mark <Kbd>u</Kbd> undo <Kbd>F</Kbd> complete
          </>
        )}
      </p>
    </DeskFooter>
  );
}
