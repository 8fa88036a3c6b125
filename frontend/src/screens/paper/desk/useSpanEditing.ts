import { overlap, type PaperText, sameSpan, type Span } from "@/reader";

import { LONGEST_SPAN } from "../model/mending";
import type { Lost, Mention } from "../model/mentions";
import { otherOccurrences } from "../model/occurrences";
import { BLANK, REMOVED, type State } from "../model/state";
import type { Change } from "../outbox/entry";
import { useActionLog } from "./actionLog";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";

/** The paper as it was when a dialog opened. A colleague may correct the text while it is open. */
export interface Seen {
  text: PaperText;
  mentions: Mention[];
}

/** Adding, mending and annotating mentions, and placing decisions that have lost their quote. */
export function useSpanEditing(seen?: Seen) {
  const now = { text: useOpenPaper().text, mentions: useMentions().mentions };
  const { text, mentions } = seen ?? now;
  const cursor = useCursor();
  const log = useActionLog();
  const record = (summary: string, changes: Change[], onRecorded?: () => void) =>
    log.record(summary, changes, { revision: text.revision, onRecorded });

  const change = (span: Span, expected: State, state: State): Change => ({ ...text.quote(span), state, expected });
  const wordsOf = ({ start, end }: Span) => text.slice(start, end);
  const under = (span: Span) => mentions.filter((mention) => overlap(mention, span));
  const giveUp = ({ id, start, quote, prefix, suffix, state }: Lost): Change => ({
    decision: id,
    start,
    quote,
    prefix,
    suffix,
    state: REMOVED,
    expected: state,
  });

  /** The mentions whose place this span would take. */
  function replacedBy(span: Span, mended?: Mention): Mention[] {
    const others = under(span).filter((mention) => mention !== mended);
    return mended ? [mended, ...others] : others;
  }

  /** Why this span cannot become a mention, if so. It may take the place of one judged mention, but not of two. */
  function objection(span: Span, mended?: Mention): string | null {
    if (span.end - span.start > LONGEST_SPAN) return "This is too long for a mention.";
    const judged = replacedBy(span, mended).filter(({ state }) => state !== BLANK);
    return judged.length > 1 ? "This would swallow another mention that is judged already." : null;
  }

  /** Adds a name wherever it stands, or mends the mentions under the span: their judgment moves with it. */
  function mark(span: Span, mended?: Mention) {
    const problem = objection(span, mended);
    if (problem) return log.say(problem);
    const replaced = replacedBy(span, mended);
    const [first] = replaced;
    const state = { ...(replaced.find((old) => old.state !== BLANK)?.state ?? BLANK), added: true };
    const goThere = () => cursor.goTo(text === now.text ? span : undefined);
    const isFree = (place: Span) => under(place).every(({ doubtful }) => doubtful);
    if (!mended && isFree(span)) {
      const places = [span, ...otherOccurrences(text, span).filter((place) => !overlap(place, span) && isFree(place))];
      record(
        `Added “${wordsOf(span)}”`,
        places.map((place) => change(place, BLANK, state)),
        goThere,
      );
    } else if (first && sameSpan(first, span)) {
      if (first.doubtful) record(`Added “${first.words}”`, [change(span, BLANK, state)]);
      goThere();
    } else {
      const summary = `Mended “${first?.words}” to “${wordsOf(span)}”`;
      record(summary, [...replaced.map((old) => change(old, old.state, REMOVED)), change(span, BLANK, state)], goThere);
    }
  }

  return {
    under,
    objection,
    mark,
    remove: (mention: Mention) => record(`Removed “${mention.words}”`, [change(mention, mention.state, REMOVED)]),
    setNote(mention: Mention, note: string) {
      if (note === mention.state.note) return;
      const summary = `${note ? "Left a note" : "Removed the note"} on “${mention.words}”`;
      record(summary, [change(mention, mention.state, { ...mention.state, note })]);
    },
    discardLost: (lost: Lost) => record(`Discarded the decision on “${lost.quote}”`, [giveUp(lost)]),
    moveLost(lost: Lost, to: Mention) {
      const note = [to.state.note, lost.state.note].filter(Boolean).join("\n");
      const moved = change(to, to.state, { ...lost.state, note, added: to.state.added });
      record(`Moved the decision on “${lost.quote}” to “${to.words}”`, [giveUp(lost), moved]);
    },
  };
}
