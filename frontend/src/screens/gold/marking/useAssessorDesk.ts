import { useRef, useState } from "react";

import { plural } from "@/lib/format";
import { type Choice, overlap, type PaperText, type ReaderHandle, sameSpan, type Span, spanKey } from "@/reader";
import { type Direction, nextFrom } from "@/shared/desk/stepping";

import { type Answer, answerOf, type Descriptions, isAnswered, joined, NO_ANSWER, widened } from "../answers";
import { likeMarks, type Mark, withMarks } from "./marks";
import { type Marking, useDraftMarks } from "./useDraftMarks";

const LONGEST_SPAN = 500;

export type Desk = ReturnType<typeof useAssessorDesk>;

/** Everything that an assessor can do to a paper. */
export function useAssessorDesk(marking: Marking, text: PaperText) {
  const draft = useDraftMarks(marking);
  const { marks } = draft;
  const reader = useRef<ReaderHandle>(null);
  const [cursor, setCursor] = useState<Span | null>(marks[0] ?? null);
  const [search, setSearch] = useState<{ at: string; calls: number } | null>(null);
  const [previous, setPrevious] = useState<Answer | null>(null);
  const [chosen, setChosen] = useState<Descriptions["records"]>({});
  const [message, say] = useState("");

  const editable = marking.editable && !marking.completed_at && !draft.refusal;
  const described = {
    records: { ...chosen, ...marking.records, ...draft.saved.records },
    studies: draft.saved.studies,
  };
  const suggested = marking.suggestions.filter((one) => editable && !marks.some((mark) => overlap(mark, one)));
  const stops: Span[] = [...marks, ...suggested].sort((one, other) => one.start - other.start);
  const stop = stops.find((one) => sameSpan(one, cursor));
  const current = marks.find((mark) => sameSpan(mark, cursor));
  const open = marks.filter((mark) => !isAnswered(mark));
  const others = current && editable ? likeMarks(text, marks, current) : [];

  function goTo(span: Span | undefined, scroll = true) {
    if (!span) return;
    setCursor({ start: span.start, end: span.end });
    setSearch(null);
    if (scroll) reader.current?.reveal(span);
  }

  const step = (direction: Direction) => goTo(nextFrom(stops, cursor, direction));
  const stepOpen = (direction: Direction) => goTo(nextFrom(open, cursor, direction));

  const openSearch = (span = stop) => span && setSearch({ at: spanKey(span), calls: (search?.calls ?? 0) + 1 });

  function mark(selected = reader.current?.selected()) {
    const span = selected && text.tidy(selected);
    if (!span) return say("Select the name first, with the mouse or by finding it with f.");
    if (span.end - span.start > LONGEST_SPAN) return say("That is too long for a name. Select the name alone.");
    const under = marks.filter((one) => overlap(one, span));
    if (under.length > 1) return say("That covers several marks. Remove them first.");
    draft.change(withMarks(marks, [{ ...span, ...answerOf(under[0] ?? NO_ANSWER) }]));
    reader.current?.clearSelection();
    goTo(span, false);
    if (!under[0]) openSearch(span);
    say(under[0] ? "Moved the mark’s ends." : `Marked “${text.slice(span.start, span.end)}”.`);
  }

  function answer(given: Answer, said: string) {
    if (!stop) return;
    draft.change(withMarks(marks, [{ start: stop.start, end: stop.end, ...given }]));
    if (isAnswered(given)) setPrevious(given);
    say(said);
  }

  function attach({ doi, title, record, versions = [] }: Choice) {
    if (record) setChosen({ ...chosen, [doi.toLowerCase()]: record });
    const more = versions.length > 0 ? `, with ${plural(versions.length, "other version")}` : "";
    answer(
      joined([current ?? {}, { dois: [doi, ...versions.map((version) => version.doi)] }]),
      `Attached ${title || doi}${more}.`,
    );
  }

  function widen() {
    if (!current?.dois.length) return say("Attach one record of the study first.");
    answer(widened(current, described), "Attached the whole study.");
  }

  function markOthers() {
    if (others.length === 0) return say("This name has no other occurrence to mark.");
    draft.change(withMarks(marks, others));
    say(`Marked ${plural(others.length, "other occurrence")}. Check their years with j and k.`);
  }

  function remove(gone: Mark | undefined = current) {
    if (!gone) return;
    draft.change(marks.filter((one) => one !== gone));
    say("Removed the mark. Undo with u.");
  }

  return {
    marking,
    text,
    draft,
    reader,
    marks,
    suggested,
    open,
    others,
    stop,
    current,
    editable,
    described,
    message,
    goTo,
    step,
    stepOpen,
    mark,
    answer,
    attach,
    widen,
    markOthers,
    remove,
    openSearch,
    previous,
    candidates: marking.suggestions.find((one) => stop && overlap(one, stop))?.candidates ?? [],
    /** Rises each time that the search is called for; 0 while it is closed. */
    searchCalls: stop && search?.at === spanKey(stop) ? search.calls : 0,
    closeSearch: () => setSearch(null),
    repeat: () => previous && answer(previous, "Gave the same answer as before."),
    undo: () => say(draft.undo() ? "Undone." : "There is nothing to undo."),
    redo: () => say(draft.redo() ? "Redone." : "There is nothing to redo."),
  };
}
