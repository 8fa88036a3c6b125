import { type PropsWithChildren, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";
import { type PaperText, sameSpan, type Span } from "@/reader";
import { type Direction, nextFrom, type Stepping } from "@/shared/desk/stepping";

import { spanAfterCorrection } from "../changes";
import type { Mark } from "../marks";
import { useMarks } from "./marks";
import { useOpenMarking } from "./openMarking";

/** For a record in the registry, or for a study without one. */
type Search = "records" | "studies";

interface Cursor extends Stepping {
  /** The chosen mark or suggestion. */
  stop: Span | undefined;
  current: Mark | undefined;
  /** Rises with each move, for state that holds only while the assessor stays on a mark. */
  moves: number;
  goTo: (span: Span | undefined, options?: { scroll?: boolean; search?: Search }) => void;
  /** A new object each time that it is called for. */
  search: { kind: Search } | null;
  openSearch: (kind: Search) => void;
  closeSearch: () => void;
}

const [CursorContext, useCursor] = requiredContext<Cursor>("Cursor");
export { useCursor };

/** The chosen mark, and the search for its answer. It follows its words through a correction, or lets go. */
export function CursorProvider({ children }: PropsWithChildren) {
  const { text, reader } = useOpenMarking();
  const { marks, open, suggested } = useMarks();
  const [chosen, setChosen] = useState<{ span?: Span; text: PaperText; moves: number }>({
    span: marks[0],
    text,
    moves: 0,
  });
  const [search, setSearch] = useState<Cursor["search"]>(null);
  const span =
    chosen.span && chosen.text.revision !== text.revision
      ? spanAfterCorrection(text, chosen.text.quote(chosen.span))
      : chosen.span;
  const stops = [...marks, ...suggested].sort((one, other) => one.start - other.start);

  const goTo: Cursor["goTo"] = (to, { scroll = true, search: kind } = {}) => {
    if (!to) return;
    setChosen({ span: { start: to.start, end: to.end }, text, moves: chosen.moves + 1 });
    setSearch(kind ? { kind } : null);
    if (scroll) reader.current?.reveal(to);
  };

  const cursor: Cursor = {
    stop: stops.find((one) => sameSpan(one, span)),
    current: marks.find((one) => sameSpan(one, span)),
    moves: chosen.moves,
    goTo,
    step: (direction: Direction) => goTo(nextFrom(stops, span, direction)),
    stepOpen: (direction: Direction) => goTo(nextFrom(open, span, direction)),
    search,
    openSearch: (kind) => setSearch({ kind }),
    closeSearch: () => setSearch(null),
  };
  return <CursorContext value={cursor}>{children}</CursorContext>;
}
