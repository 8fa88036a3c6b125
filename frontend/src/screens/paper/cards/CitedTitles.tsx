import { Check } from "lucide-react";

import { Button, Kbd } from "@/components";
import { plural } from "@/lib/format";

import { useCardCursor } from "../desk/cardCursor";
import { useCardDeciding } from "../desk/cardDeciding";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { lookOfCard } from "../model/cards";
import { evidenceOf } from "../model/evidence";
import { CITED } from "../model/stops";
import { lookOfStudy } from "../model/studyState";
import { LostDecisions } from "../sidebar/LostDecisions";
import sidebar from "../sidebar/sidebar.module.css";
import { VerdictBadge } from "../StateSummary";
import styles from "./cards.module.css";
import { Onward } from "./Onward";
import { Sentence } from "./Sentences";

export function CitedTitles() {
  const { text } = useOpenPaper();
  const cited = useMentions().cards.filter(({ group }) => group === "cited");
  const { choose } = useCardCursor();
  const { confirm, draftOf } = useCardDeciding();
  const open = cited.filter((card) => card.open).length;
  return (
    <>
      <div className={sidebar.head}>
        <h2>Only in cited titles</h2>
        <p className={sidebar.reach}>These studies stand only in the titles of other works. They count as no use.</p>
      </div>
      <div className={sidebar.scrolling}>
        <LostDecisions />
        <ul className={styles.cited} aria-label="Cited titles">
          {cited.map((card) => {
            const [evidence] = evidenceOf(card, text);
            const { state } = draftOf(card);
            const facts = [
              state.role !== "bibliography" && lookOfStudy(state).label,
              state.dois.length > 0 && plural(state.dois.length, "record"),
            ];
            return (
              <li key={card.key}>
                <div>
                  <h3>
                    {card.name} <span className="muted">{facts.filter(Boolean).join(" · ")}</span>
                  </h3>
                  {!card.open && <VerdictBadge {...lookOfCard(card)} />}
                  <Button size="small" variant="ghost" onClick={() => choose(card.key)}>
                    Open its card
                  </Button>
                </div>
                {evidence && <Sentence evidence={evidence} card={CITED} />}
              </li>
            );
          })}
        </ul>
      </div>
      <div className={styles.answers}>
        {open ? (
          <Button size="small" variant="primary" icon={Check} className={styles.main} onClick={confirm}>
            Confirm {plural(open, "cited title")} <Kbd>Enter</Kbd>
          </Button>
        ) : (
          <Onward />
        )}
      </div>
    </>
  );
}
