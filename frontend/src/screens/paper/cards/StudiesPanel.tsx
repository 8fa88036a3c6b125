import { ChevronLeft, ChevronRight, Pencil, ScanSearch, TriangleAlert } from "lucide-react";
import { Fragment } from "react";

import { Badge, Button, EmptyState, IconButton, Kbd } from "@/components";
import { formatDateTime, formatNumber, formatPercent, plural } from "@/lib/format";

import { useCardCursor } from "../desk/cardCursor";
import { useCardDeciding } from "../desk/cardDeciding";
import { useCursor } from "../desk/cursor";
import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import { awaitsName, type Card, lookOfCard } from "../model/cards";
import { LostDecisions } from "../sidebar/LostDecisions";
import sidebar from "../sidebar/sidebar.module.css";
import { editionOf, VerdictBadge } from "../StateSummary";
import { CardAnswers } from "./CardAnswers";
import { CardList } from "./CardList";
import { CardRecords } from "./CardRecords";
import styles from "./cards.module.css";
import { CitedTitles } from "./CitedTitles";
import { RolePicker } from "./RolePicker";
import { Sentences } from "./Sentences";

export function StudiesPanel() {
  const { card, atCited } = useCardCursor();
  return (
    <>
      <CardList />
      {atCited ? <CitedTitles /> : card ? <StudyCard card={card} /> : <NoStudies />}
    </>
  );
}

function NoStudies() {
  return (
    <div className={sidebar.scrolling}>
      <LostDecisions />
      <EmptyState icon={ScanSearch} title="No dataset was found">
        If the paper names one, select the words in the text to add it. Otherwise press <Kbd>Enter</Kbd> to finish.
      </EmptyState>
    </div>
  );
}

function StudyCard({ card }: { card: Card }) {
  const { draftOf, isEdited } = useCardDeciding();
  const { openDialog } = useDialog();
  const { current } = useCursor();
  const edition = editionOf(draftOf(card).state);
  const dismissed = card.state.verdict === "not_a_dataset" && !isEdited(card);
  // Keyed, so that neither a button's focus nor the scrolling carries over to a card that the curator has not seen.
  return (
    <>
      <p className="visually-hidden" role="status">
        {card.name}, {lookOfCard(card).label}
      </p>
      <CardHead card={card} />
      <Fragment key={card.key}>
        <div className={sidebar.scrolling}>
          <LostDecisions />
          {current?.card === card.key && current.state.note && <p className={sidebar.note}>{current.state.note}</p>}
          <Sentences card={card} />
          {awaitsName(card) && <p className={styles.remark}>Its study is looked up as soon as the name is saved.</p>}
          {!dismissed && (
            <>
              <div className={styles.use}>
                <RolePicker />
                <Button
                  size="small"
                  variant="ghost"
                  icon={Pencil}
                  title={`Years and waves: ${edition || "none"}`}
                  onClick={() => openDialog("years")}
                >
                  <span>{edition || "Years or waves"}</span> <Kbd>y</Kbd>
                </Button>
              </div>
              <CorrectedEdition card={card} />
              <CardRecords card={card} />
            </>
          )}
        </div>
        <CardAnswers card={card} />
      </Fragment>
    </>
  );
}

/** A confirmed card outlasts a correction, also one of the years that it was confirmed on. */
function CorrectedEdition({ card: { state, proposal } }: { card: Card }) {
  const corrected = useOpenPaper().text.revision > 1;
  const named = editionOf(proposal);
  if (!corrected || state.verdict !== "confirmed" || !named || named === editionOf(state)) return null;
  return (
    <p className={styles.caution}>
      <TriangleAlert aria-hidden /> The corrected text names {named}. Check the years and records.
    </p>
  );
}

function CardHead({ card }: { card: Card }) {
  const { stepMention } = useCardCursor();
  const { draftOf, isEdited } = useCardDeciding();
  const { current } = useCursor();
  const { openDialog } = useDialog();
  const { state, insteadName } = draftOf(card);
  const { mentions, saved, proposal } = card;
  const name = state.instead ? insteadName : card.name;
  const at = mentions.findIndex(({ key }) => key === current?.key);
  const spellings = [...new Set(mentions.map(({ words }) => words))];
  const others = spellings.filter((words) => words !== name);
  const facts = [
    saved && `${saved.by}, ${formatDateTime(saved.at)}`,
    !saved && proposal.confidence < 0.9 && `${formatPercent(proposal.confidence)} a dataset`,
    state.instead
      ? `in place of ${card.name}`
      : others.length > 0 && `${spellings.includes(name) ? "also as" : "as"} ${others.join(", ")}`,
  ].filter(Boolean);
  return (
    <div className={sidebar.head}>
      <h2 className={styles.name} title={name}>
        {name} {proposal.ours && !state.instead && <Badge tone="accent">Ours</Badge>}
      </h2>
      <div className={sidebar.standing}>
        {isEdited(card) ? (
          <VerdictBadge tone="open" label="Changed, not confirmed" />
        ) : (
          <VerdictBadge {...lookOfCard(card)} />
        )}
        <span className={styles.facts} title={facts.join(" · ")}>
          {facts.join(" · ")}
        </span>
        {mentions.length > 0 && (
          <div className={styles.mentions}>
            <IconButton
              label="Its previous mention (←)"
              repeatable
              icon={ChevronLeft}
              size="small"
              onClick={() => stepMention(-1)}
            />
            {at < 0
              ? plural(mentions.length, "mention")
              : `${formatNumber(at + 1)} of ${formatNumber(mentions.length)}`}
            <IconButton
              label="Its next mention (→)"
              repeatable
              icon={ChevronRight}
              size="small"
              onClick={() => stepMention(1)}
            />
            <Button
              size="small"
              variant="ghost"
              disabled={at < 0}
              title="The chosen mention is another study, or no dataset"
              onClick={() => openDialog("move")}
            >
              Take out <Kbd>p</Kbd>
            </Button>
          </div>
        )}
      </div>
    </div>
  );
}
