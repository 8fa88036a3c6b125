import { TriangleAlert } from "lucide-react";
import { useId } from "react";

import { Button, DoiLink, Kbd } from "@/components";
import { formatNumber, formatPercent, plural } from "@/lib/format";
import { factsOf, type RegistryRecord } from "@/reader";

import { useCardDeciding } from "../desk/cardDeciding";
import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import { type CardRecord, useCardRecords } from "../desk/useCardRecords";
import type { Card } from "../model/cards";
import { isLater } from "../model/editions";
import { holds } from "../model/state";
import styles from "./cards.module.css";

const LAST_DIGIT = 9;

export function CardRecords({ card }: { card: Card }) {
  const { offered, accepted, study, total } = useCardRecords();
  const { draftOf, tick } = useCardDeciding();
  const { openDialog } = useDialog();
  const { dois } = draftOf(card).state;
  const count = dois.length + accepted.filter(({ doi }) => !holds(dois, doi)).length;
  const foreign = offered.filter(({ doi, record }) => holds(dois, doi) && record?.study && record.study !== study);
  const none = total === 0 ? "The registry has no record of this study" : "None ticked: edition not determined";
  return (
    <section aria-label="Records">
      <div className={styles.recordsHead}>
        <h3>{count ? `${plural(count, "record")} ticked` : none}</h3>
        <Button size="small" variant="ghost" onClick={() => openDialog("records")}>
          {total === 0 ? "Search or paste a DOI" : "All records, or a DOI"} <Kbd>/</Kbd>
        </Button>
      </div>
      {foreign.map(({ doi }) => (
        <p key={doi} className={styles.caution}>
          <TriangleAlert aria-hidden /> The registry has {doi} under another study, so it counts as a use of that one.
        </p>
      ))}
      <ol className={styles.records}>
        {accepted.map((one) => (
          <Row key={`at ${one.doi}`} record={one} ticked mentions={card.accepted.get(one.doi)} />
        ))}
        {offered.map((one, at) => (
          <Row key={one.doi} record={one} ticked={holds(dois, one.doi)} number={at + 1} onChange={() => tick([one])} />
        ))}
      </ol>
    </section>
  );
}

interface RowProps {
  record: CardRecord;
  ticked: boolean;
  number?: number;
  /** At how many it is accepted, which the card cannot change. */
  mentions?: number;
  onChange?: () => void;
}

function Row({ record: { doi, title, record, score, reasons = [] }, ticked, number, mentions, onChange }: RowProps) {
  const id = useId();
  return (
    <li data-ticked={ticked || undefined}>
      <input id={id} type="checkbox" checked={ticked} disabled={!onChange} onChange={onChange} />
      <p>
        <label htmlFor={id}>{title && title !== doi ? title : "A pasted DOI"}</label>{" "}
        {factsOf(record).map((fact) => `${fact} · `)}
        <DoiLink doi={doi} />
        {score !== undefined && <span title={reasons.join(" · ")}> · {formatPercent(score)}</span>}
        {mentions && (
          <strong title="Change this in the view by mention">
            {" "}
            · accepted at {mentions === 1 ? "a mention" : `${formatNumber(mentions)} mentions`}
          </strong>
        )}
        <Later record={record} />
      </p>
      <span>{number && number <= LAST_DIGIT && <Kbd>{number}</Kbd>}</span>
    </li>
  );
}

export function Later({ record }: { record: RegistryRecord | undefined }) {
  const { paper, later_records: later } = useOpenPaper().data;
  const { year } = paper;
  if (!record || !(isLater(record, year) || holds(later, record.doi))) return null;
  return (
    <em className={styles.later}>
      <TriangleAlert aria-hidden /> data later than this paper ({year})
    </em>
  );
}
