import type { Schemas } from "@/api/client";
import { Badge, CopyButton } from "@/components";
import { plural } from "@/lib/format";

import { VERDICTS } from "../model/state";
import { type Role, ROLE_ORDER } from "../model/studyState";
import { editionOf, VerdictBadge } from "../StateSummary";
import styles from "./dialogs.module.css";

type Use = Schemas["SummedUse"];

const HEADINGS: Record<Role, string> = {
  used: "Used",
  mentioned: "Only mentioned",
  bibliography: "Only in a cited title",
};
const MOST_UNFOLDED = 2;

/** Of its records, or else of the study itself. */
export const citationsOf = ({ records, citation }: Use): string[] =>
  records.length ? records.map((record) => record.citation) : [citation];

export function PaperSummary({ uses, unmatched }: Schemas["PaperSummary"]) {
  const byRole = Object.groupBy(uses, ({ role }) => role);
  return (
    <div className={styles.uses} role="group" aria-label="Studies" tabIndex={0}>
      {!uses.length && <p className="muted">No study is confirmed for this paper.</p>}
      {ROLE_ORDER.filter((role) => byRole[role]).map((role) => (
        <section key={role} aria-label={HEADINGS[role]}>
          <h3>{HEADINGS[role]}</h3>
          <ul className={styles.list}>
            {byRole[role]?.map((use) => (
              <SummedUse key={use.study.id} use={use} />
            ))}
          </ul>
        </section>
      ))}
      {unmatched.length > 0 && (
        <section aria-label="No record found">
          <h3>No record found</h3>
          <ul className={styles.list}>
            {unmatched.map(({ name, mentions }) => (
              <li key={name} className={styles.dataset}>
                <h4>
                  {name} <span className="muted">{plural(mentions, "mention")}</span>
                </h4>
                <VerdictBadge {...VERDICTS.none_of_these} />
              </li>
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}

function SummedUse({ use }: { use: Use }) {
  const { study, records, mentions } = use;
  const citations = citationsOf(use);
  const noRecord = use.in_registry ? "edition not determined" : "not in the registry";
  const facts = [mentions > 0 && plural(mentions, "mention"), editionOf(use), !records.length && noRecord];
  const lines = records.map(({ record, citation }) => (
    <p key={record.doi} className={styles.quote}>
      {citation}
    </p>
  ));
  return (
    <li className={styles.dataset}>
      <div>
        <h4>
          {study.name} {!use.role_confirmed && <Badge>Role unconfirmed</Badge>}
        </h4>
        <p className={styles.facts}>{facts.filter(Boolean).join(" · ")}</p>
        {lines.length > MOST_UNFOLDED ? (
          <details>
            <summary>{plural(lines.length, "record")}</summary>
            {lines}
          </details>
        ) : (
          lines
        )}
      </div>
      <CopyButton text={citations.join("\n")} label={citations.length > 1 ? "Copy citations" : "Copy citation"} />
    </li>
  );
}
