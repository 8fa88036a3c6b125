import { Highlighter } from "lucide-react";
import { useState } from "react";

import { Button, Kbd } from "@/components";
import { type Hotkeys, useHotkeys } from "@/lib/useHotkeys";
import { type Highlight, type PaperText, Reader } from "@/reader";
import { titleOf } from "@/shared/papers/papers";

import { isAnswered, NO_ANSWER, UNREGISTERED } from "../answers";
import { CompleteDialog } from "./CompleteDialog";
import { Header } from "./Header";
import styles from "./marking.module.css";
import type { Mark } from "./marks";
import { Panel } from "./Panel";
import type { Marking } from "./useDraft";
import { type Marker, useMarker } from "./useMarker";

export function Desk({ marking, text, reload }: { marking: Marking; text: PaperText; reload: () => unknown }) {
  const marker = useMarker(marking, text);
  const [completing, setCompleting] = useState(false);
  const { paper } = marking;
  useKeys(marker, () => setCompleting(true));

  const highlights: Highlight[] = [
    ...marker.marks.map((mark) => ({ start: mark.start, end: mark.end, ...lookOf(mark) })),
    ...marker.suggested.map(({ start, end }) => ({ start, end, tone: "doubtful" as const, label: "Suggested" })),
  ].sort((one, other) => one.start - other.start);
  const originalUrl = `/api/gold/markings/${marking.id}/original/`;
  const byline = [paper.authors.join("; "), paper.year].filter(Boolean).join(" · ");

  return (
    <div className={styles.desk}>
      <Header marker={marker} originalUrl={originalUrl} onComplete={() => setCompleting(true)} reload={reload} />
      <Reader
        ref={marker.reader}
        text={text}
        highlights={highlights}
        current={marker.stop}
        onPick={(span) => marker.goTo(span, false)}
        selectionActions={(span) =>
          marker.editable && (
            <Button size="small" variant="ghost" icon={Highlighter} onClick={() => marker.mark(span)}>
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
      <Panel marker={marker} reload={reload} />
      <Footer marker={marker} />
      {completing && <CompleteDialog marker={marker} onClose={() => setCompleting(false)} />}
    </div>
  );
}

function lookOf(mark: Mark): Pick<Highlight, "tone" | "label"> {
  if (mark.unregistered) return { tone: "unregistered", label: "Not in the registry" };
  return isAnswered(mark) ? { tone: "accepted", label: "Has a record" } : { tone: "open", label: "Needs an answer" };
}

/** The same keys as a curator's, wherever both can do the same. */
function useKeys(marker: Marker, complete: () => void): void {
  const editing: Hotkeys = {
    ...Object.fromEntries(marker.candidates.map((candidate, at) => [at + 1, () => marker.attach(candidate)])),
    m: () => marker.mark(),
    "/": () => marker.openSearch(),
    w: marker.widen,
    r: () => marker.answer(UNREGISTERED, "Not in the registry."),
    s: marker.repeat,
    0: () => marker.current && marker.answer(NO_ANSWER, "Cleared the answer."),
    a: marker.markOthers,
    x: () => marker.remove(),
    u: marker.undo,
    "mod+z": marker.undo,
    U: marker.redo,
    F: complete,
  };
  useHotkeys({
    ...(marker.editable && editing),
    j: () => marker.step(1),
    k: () => marker.step(-1),
    J: () => marker.step(1, marker.open),
    K: () => marker.step(-1, marker.open),
    Escape: marker.closeSearch,
  });
}

function Footer({ marker }: { marker: Marker }) {
  const { saving, away, refusal } = marker.draft;
  const state = refusal ? "Not saved" : away ? "Waiting for the server…" : saving ? "Saving…" : "Saved";
  return (
    <div className={styles.footer}>
      <p className={styles.saving} role="status" aria-label="Saving" data-warn={refusal || away ? "" : undefined}>
        {state}
      </p>
      <p className={styles.line} role="status" aria-label="Last action">
        {marker.message}
      </p>
      <p className={styles.keys}>
        <Kbd>j</Kbd>
        <Kbd>k</Kbd> next, previous <Kbd>f</Kbd> find
        {marker.editable && (
          <>
            <Kbd>m</Kbd> mark <Kbd>u</Kbd> undo <Kbd>F</Kbd> complete
          </>
        )}
      </p>
    </div>
  );
}
