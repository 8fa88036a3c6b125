import { Highlighter } from "lucide-react";
import { useState } from "react";

import { Button, Kbd } from "@/components";
import { type Highlight, Reader } from "@/reader";
import { DeskFooter, DeskFrame } from "@/shared/desk/DeskFrame";
import { OutboxStatus } from "@/shared/outbox/OutboxStatus";
import { titleOf } from "@/shared/papers/papers";

import { isAnswered } from "../answers";
import { useMarkOutbox } from "../outbox/markOutbox";
import { CompleteDialog } from "./CompleteDialog";
import { useChangeLog } from "./desk/changeLog";
import { useCursor } from "./desk/cursor";
import { useMarks } from "./desk/marks";
import { useOpenMarking } from "./desk/openMarking";
import { useMarkEditing } from "./desk/useMarkEditing";
import { Header } from "./Header";
import styles from "./marking.module.css";
import type { Mark } from "./marks";
import { Panel } from "./Panel";
import { useKeys } from "./useKeys";

export function AssessorDesk() {
  const { marking, text, reader, editable } = useOpenMarking();
  const { marks, suggested } = useMarks();
  const { stop, goTo } = useCursor();
  const editing = useMarkEditing();
  const [completing, setCompleting] = useState(false);
  const { paper } = marking;
  useKeys(() => setCompleting(true));

  const highlights: Highlight[] = [
    ...marks.map((mark) => ({ start: mark.start, end: mark.end, ...lookOf(mark) })),
    ...suggested.map(({ start, end }) => ({ start, end, tone: "doubtful" as const, label: "Suggested" })),
  ].sort((one, other) => one.start - other.start);
  const originalUrl = `/api/gold/markings/${marking.id}/original/`;
  const byline = [paper.authors.join("; "), paper.year].filter(Boolean).join(" · ");

  return (
    <DeskFrame sidebar="narrow">
      <Header originalUrl={originalUrl} onComplete={() => setCompleting(true)} />
      <Reader
        ref={reader}
        text={text}
        highlights={highlights}
        current={stop}
        onPick={(span) => goTo(span, { scroll: false })}
        selectionActions={(span) =>
          editable && (
            <Button size="small" variant="ghost" icon={Highlighter} onClick={() => editing.mark(span)}>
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
      <Panel />
      <Footer />
      {completing && <CompleteDialog onClose={() => setCompleting(false)} />}
    </DeskFrame>
  );
}

function lookOf(mark: Mark): Pick<Highlight, "tone" | "label"> {
  if (mark.unregistered) return { tone: "unregistered", label: "Not in the registry" };
  return isAnswered(mark) ? { tone: "accepted", label: "Has a record" } : { tone: "open", label: "Needs an answer" };
}

function Footer() {
  const { unsaved, editable } = useOpenMarking();
  const { message } = useChangeLog();
  const status = <OutboxStatus outbox={useMarkOutbox()} unsaved={unsaved} noun="change" />;
  return (
    <DeskFooter saveStatus={status} message={message}>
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
