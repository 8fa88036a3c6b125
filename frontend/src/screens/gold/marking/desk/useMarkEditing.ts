import { plural } from "@/lib/format";
import { overlap, type Span } from "@/reader";

import { answerOf, NO_ANSWER } from "../../answers";
import { likeMarks, withMarks } from "../marks";
import { useChangeLog } from "./changeLog";
import { useCursor } from "./cursor";
import { useMarks } from "./marks";
import { useOpenMarking } from "./openMarking";

const LONGEST_SPAN = 500;

/** Adds, moves and removes marks. */
export function useMarkEditing() {
  const { text, reader } = useOpenMarking();
  const { marks } = useMarks();
  const { current, goTo } = useCursor();
  const { change, say } = useChangeLog();

  /** Marks this span, or else the selected words. */
  function mark(selected: Span | null | undefined = reader.current?.selected()) {
    const span = selected && text.tidy(selected);
    if (!span) return say("Select the name first, with the mouse or by finding it with f.");
    if (span.end - span.start > LONGEST_SPAN) return say("That is too long for a name. Select the name alone.");
    const [under, ...further] = marks.filter((one) => overlap(one, span));
    if (further.length > 0) return say("That covers several marks. Remove them first.");
    const said = under ? "Moved the mark’s ends." : `Marked “${text.slice(span.start, span.end)}”.`;
    change(withMarks(marks, [{ ...span, ...answerOf(under ?? NO_ANSWER) }]), said);
    reader.current?.clearSelection();
    goTo(span, { scroll: false, search: under ? undefined : "records" });
  }

  function markOthers() {
    const others = current ? likeMarks(text, marks, current) : [];
    if (others.length === 0) return say("This name has no other occurrence to mark.");
    change(
      withMarks(marks, others),
      `Marked ${plural(others.length, "other occurrence")}. Check their years with j and k.`,
    );
  }

  function remove() {
    if (!current) return;
    const kept = marks.filter((one) => one !== current);
    change(kept, `Removed the mark on “${text.slice(current.start, current.end)}”.`);
  }

  return { mark, markOthers, remove };
}
