import { CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";

import { Badge, Button, Card, Dialog, Kbd, Row } from "@/components";
import { useHotkeys } from "@/lib/useHotkeys";
import { type Choice, Excerpt, RegistrySearch } from "@/reader";

import { AnswerList } from "../AnswerList";
import { type Descriptions, isAnswered, joined, NO_ANSWER, UNREGISTERED } from "../answers";
import type { Disagreement, Ruling } from "../outbox/rulingOutbox";
import styles from "./adjudication.module.css";

interface Props {
  disagreement: Disagreement;
  described: Descriptions;
  onRule: (ruling: Ruling | null) => void;
  children: ReactNode;
}

export function DisagreementCard({ disagreement, described, onRule, children }: Props) {
  const { sides, ruling, title, start, end } = disagreement;
  const [searching, setSearching] = useState(false);
  const linked = sides.filter(({ marks }) => marks.some((mark) => !mark.unregistered));
  const others = [
    ["b", "All their records", () => onRule({ ...joined(sides.flatMap(({ marks }) => marks)), side: null }), linked[1]],
    ["/", "Another record", () => setSearching(true), true],
    ["r", "Not in the registry", () => onRule({ ...UNREGISTERED, side: null }), true],
    ["x", "Not a dataset", () => onRule({ ...NO_ANSWER, side: null }), true],
    ["0", "Take the ruling back", () => onRule(null), ruling],
  ] as const;
  const offered = others.filter(([, , , possible]) => possible);
  const keys = [
    ...sides.map(({ marking }, at) => [at + 1, () => onRule({ ...NO_ANSWER, side: marking })] as const),
    ...offered.map(([key, , act]) => [key, act] as const),
  ];
  // A key that is held down must not settle the next one unseen.
  useHotkeys(Object.fromEntries(keys.map(([key, act]) => [key, (event: KeyboardEvent) => event.repeat || act()])));

  function choose({ doi, versions = [] }: Choice) {
    setSearching(false);
    onRule({ ...NO_ANSWER, dois: [doi, ...versions.map((version) => version.doi)], side: null });
  }

  return (
    <Card aria-label="Disagreement">
      <Link className={styles.paper} to={`/gold/markings/${sides[0]?.marking}?at=${start}-${end}`} target="_blank">
        {title}
      </Link>
      <blockquote className={styles.passage} lang={disagreement.language || undefined}>
        <Excerpt {...disagreement} />
      </blockquote>
      <div className={styles.sides}>
        {sides.map(({ marking, by, marks }, at) => (
          <section key={marking} aria-label={by} data-chosen={ruling?.side === marking || undefined}>
            <div className={styles.heading}>
              <h2>{by}</h2>
              {ruling?.side === marking ? (
                <Badge tone="success" icon={CircleCheck}>
                  Right, says {ruling.by}
                </Badge>
              ) : (
                <Button size="small" onClick={() => onRule({ ...NO_ANSWER, side: marking })}>
                  This is right <Kbd>{at + 1}</Kbd>
                </Button>
              )}
            </div>
            {marks.length === 0 && <p className="muted">Marked nothing here.</p>}
            {marks.map((mark) => (
              <div key={mark.id} className={styles.mark}>
                <p>“{mark.quote}”</p>
                <AnswerList answer={mark} described={described} />
              </div>
            ))}
          </section>
        ))}
        {ruling?.side === null && (
          <section aria-label="Ruling" data-chosen>
            <div className={styles.heading}>
              <h2>Ruling of {ruling.by}</h2>
            </div>
            {isAnswered(ruling) ? <AnswerList answer={ruling} described={described} /> : <p>Not a dataset.</p>}
          </section>
        )}
      </div>
      <Row>
        <span className="muted">Or else:</span>
        {offered.map(([key, label, act]) => (
          <Button key={key} size="small" onClick={act}>
            {label} <Kbd>{key}</Kbd>
          </Button>
        ))}
      </Row>
      {children}
      <Dialog open={searching} title="Search the registry" width="wide" onClose={() => setSearching(false)}>
        <div className={styles.search}>
          <RegistrySearch unaided initialQuery={disagreement.quote.slice(0, 300)} onChoose={choose} />
        </div>
      </Dialog>
    </Card>
  );
}
