import { type PropsWithChildren, useMemo } from "react";

import type { Schemas } from "@/api/client";
import { requiredContext } from "@/lib/requiredContext";
import { overlap, type Span } from "@/reader";

import { answerOf, isAnswered } from "../../answers";
import { withChange } from "../changes";
import type { Mark } from "../marks";
import { useOpenMarking } from "./openMarking";

interface Marks {
  marks: Mark[];
  /** Those without an answer. */
  open: Mark[];
  /** Those whose quote is gone from the text. */
  lost: Schemas["Mark"][];
  /** The suggestions that no mark covers. */
  suggested: Span[];
}

const [MarksContext, useMarks] = requiredContext<Marks>("Marks");
export { useMarks };

/** The server's marks, with the unsaved changes on top. */
export function MarksProvider({ children }: PropsWithChildren) {
  const { marking, text, unsaved, editable } = useOpenMarking();
  const value = useMemo(() => {
    const saved = marking.marks
      .filter(({ lost }) => !lost)
      .map((m) => ({ start: m.start, end: m.end, ...answerOf(m) }));
    const marks = unsaved.reduce((before, change) => withChange(text, before, change), saved);
    const dismissed = unsaved.flatMap((change) => change.dismissed ?? []);
    return {
      marks,
      open: marks.filter((mark) => !isAnswered(mark)),
      lost: marking.marks.filter(({ lost, id }) => lost && !dismissed.includes(id)),
      suggested: marking.suggestions.filter((one) => editable && !marks.some((mark) => overlap(mark, one))),
    };
  }, [marking, text, unsaved, editable]);
  return <MarksContext value={value}>{children}</MarksContext>;
}
