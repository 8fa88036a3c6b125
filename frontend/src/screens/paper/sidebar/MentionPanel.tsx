import { ChevronDown, ChevronUp, MessageSquareText, MoveHorizontal, Replace, Trash2 } from "lucide-react";
import { Fragment } from "react";

import { Checkbox, IconButton, Kbd } from "@/components";
import { formatDateTime, formatNumber, formatPercent } from "@/lib/format";

import { RolePicker } from "../cards/RolePicker";
import { useCandidates } from "../desk/candidates";
import { useCursor } from "../desk/cursor";
import { useDeciding } from "../desk/deciding";
import { useDialog } from "../desk/dialog";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { useStepping } from "../desk/stepping";
import { useSpanEditing } from "../desk/useSpanEditing";
import { useView } from "../desk/view";
import { likeMentions } from "../model/groups";
import { lookOf, type Mention } from "../model/mentions";
import { VerdictBadge } from "../StateSummary";
import { Candidates } from "./Candidates";
import { LostDecisions } from "./LostDecisions";
import { AllDecided, DoubtfulSwitch, NoMentions } from "./notices";
import styles from "./sidebar.module.css";
import { Verdicts } from "./Verdicts";

export function MentionPanel() {
  const { current } = useCursor();
  const { candidates } = useCandidates();
  if (!current) return <NoMentions />;
  // Keyed, so that a button's focus does not carry over to a mention that the curator has not seen.
  return (
    <>
      <p className="visually-hidden" role="status">
        {current.words}, {lookOf(current).label}. First candidate: {candidates[0]?.title ?? "none"}
      </p>
      <MentionHead mention={current} />
      <Fragment key={current.key}>
        <div className={styles.scrolling}>
          <LostDecisions />
          <AllDecided />
          {current.state.note && <p className={styles.note}>{current.state.note}</p>}
          <Candidates query={`${current.words} ${current.feature} ${current.edition}`} />
          <DoubtfulSwitch />
        </div>
        <Verdicts />
      </Fragment>
    </>
  );
}

function MentionHead({ mention }: { mention: Mention }) {
  const { text } = useOpenPaper();
  const { mentions } = useMentions();
  const { together, setTogether } = useView();
  const { openDialog } = useDialog();
  const { visited, step } = useStepping();
  const deciding = useDeciding();
  const spans = useSpanEditing();
  const { suggestion, saved, state } = mention;
  const page = text.pageAt(mention.start);
  const like = together ? deciding.targets.length : likeMentions(mentions, mention).length + 1;
  const facts = [
    `${formatNumber(visited.indexOf(mention) + 1)} of ${formatNumber(visited.length)}`,
    page && `p. ${page}`,
    suggestion && !saved && `${formatPercent(suggestion.confidence)} a dataset`,
    saved && `${saved.by}, ${formatDateTime(saved.at)}`,
  ];
  return (
    <div className={styles.head}>
      <div className={styles.headline}>
        <h2 title={`${mention.words} ${mention.edition}`}>
          {mention.words} {!mention.words.includes(mention.edition) && <span>{mention.edition}</span>}
        </h2>
        <IconButton label="Leave a note (c)" icon={MessageSquareText} size="small" onClick={() => openDialog("note")} />
        <IconButton label="Mend the span (e)" icon={MoveHorizontal} size="small" onClick={() => openDialog("mend")} />
        <IconButton
          label="Move to another study, or a new one (p)"
          icon={Replace}
          size="small"
          onClick={() => openDialog("move")}
        />
        {state.added && (
          <IconButton label="Remove this mention" icon={Trash2} size="small" onClick={() => spans.remove(mention)} />
        )}
        <IconButton label="Previous mention (k)" repeatable icon={ChevronUp} size="small" onClick={() => step(-1)} />
        <IconButton label="Next mention (j)" repeatable icon={ChevronDown} size="small" onClick={() => step(1)} />
      </div>
      <div className={styles.standing}>
        <VerdictBadge {...lookOf(mention)} />
        <span className={styles.facts}>{facts.filter(Boolean).join(" · ")}</span>
        <RolePicker compact />
      </div>
      {/* The line keeps its room, so that the candidates stay under the pointer from one mention to the next. */}
      <div className={styles.together}>
        {like > 1 ? (
          <Checkbox
            checked={together}
            onChange={(event) => setTogether(event.target.checked)}
            label={
              <>
                Decide {like === 2 ? "both" : `all ${formatNumber(like)}`} like mentions at once <Kbd>g</Kbd>
              </>
            }
          />
        ) : (
          <span className="muted">No other open mention has this study and these years.</span>
        )}
      </div>
    </div>
  );
}
