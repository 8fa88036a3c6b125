import { Check } from "lucide-react";

import { Button, Kbd } from "@/components";
import { plural } from "@/lib/format";

import { useCardDeciding } from "../desk/cardDeciding";
import { useDialog } from "../desk/dialog";
import { useCardRecords } from "../desk/useCardRecords";
import type { Card } from "../model/cards";
import { lookOfStudy } from "../model/studyState";
import styles from "./cards.module.css";
import { Onward } from "./Onward";

export function CardAnswers({ card }: { card: Card }) {
  const deciding = useCardDeciding();
  const { openDialog } = useDialog();
  const { total } = useCardRecords();
  const { state } = deciding.draftOf(card);
  const count = new Set([...state.dois, ...card.accepted.keys()]).size;
  const records = count ? plural(count, "record") : total === 0 ? "no record" : "edition not determined";
  const decided = card.state.verdict !== "open";
  return (
    <div className={styles.answers} role="group" aria-label="Answers">
      {deciding.awaitsWord ? (
        <Button size="small" variant="primary" icon={Check} className={styles.main} onClick={deciding.confirm}>
          Confirm: {lookOfStudy(state).label.toLowerCase()}, {records} <Kbd>Enter</Kbd>
        </Button>
      ) : (
        <Onward />
      )}
      {decided && (
        <Button size="small" onClick={deciding.reopen}>
          {card.mentions.length ? "Reopen" : "Remove"} <Kbd>0</Kbd>
        </Button>
      )}
      {!decided && total !== 0 && (
        <Button size="small" title="Confirms this study with no record ticked" onClick={deciding.confirmWithoutEdition}>
          Edition not determined <Kbd>n</Kbd>
        </Button>
      )}
      <Button size="small" title="The paper means another study" onClick={() => openDialog("study")}>
        Another study <Kbd>s</Kbd>
      </Button>
      <Button size="small" disabled={card.state.verdict === "not_a_dataset"} onClick={deciding.dismiss}>
        Not a dataset <Kbd>x</Kbd>
      </Button>
    </div>
  );
}
