import { type ReactNode, useState } from "react";
import { Link } from "react-router";

import { Badge, Button, Row } from "@/components";
import { formatAuthors, plural } from "@/lib/format";
import { titleOf } from "@/shared/papers/papers";

import styles from "./datasets.module.css";
import { formatEdition, type LinkedPaper } from "./study";

const SENTENCES_AT_FIRST = 2;

/** A paper with the sentences in which it names the study. `children` stand in the line below them. */
export function PaperEvidence({ linked, children }: { linked: LinkedPaper; children?: ReactNode }) {
  const { paper, mentions, sentences, role_confirmed, needs_attention } = linked;
  const [all, setAll] = useState(false);
  const hidden = sentences.length - SENTENCES_AT_FIRST;
  const edition = formatEdition(linked);
  return (
    <>
      <div>
        <h3>
          <Link className={styles.name} to={`/papers/${paper.id}`}>
            {titleOf(paper)}
          </Link>
        </h3>
        <Row className={styles.facts}>
          {[formatAuthors(paper.authors), paper.year, mentions && plural(mentions, "mention")]
            .filter(Boolean)
            .join(" · ")}
          {edition && <Badge title="The years or waves that the paper names">Data: {edition}</Badge>}
          {!role_confirmed && (
            <Badge tone="warning" title="Its mentions were decided, but nobody has said how the paper uses the study">
              Role unconfirmed
            </Badge>
          )}
          {needs_attention && <Badge tone="danger">Study regrouped since</Badge>}
        </Row>
      </div>
      {sentences
        .slice(0, all ? undefined : SENTENCES_AT_FIRST)
        .map(({ start, end, prefix, quote, suffix, lost }, index) => (
          <blockquote key={index} className={styles.sentence} lang={paper.language || undefined}>
            {prefix}
            <Link to={`/papers/${paper.id}${lost ? "" : `?at=${start}-${end}`}`} title="Show in the paper">
              <mark>{quote}</mark>
            </Link>
            {suffix} {lost && <Badge tone="warning">No longer in the text</Badge>}
          </blockquote>
        ))}
      {(hidden > 0 || children) && (
        <Row gap={3}>
          {hidden > 0 && (
            <Button size="small" aria-expanded={all} onClick={() => setAll(!all)}>
              {all ? "Fewer sentences" : plural(hidden, "more sentence")}
            </Button>
          )}
          {children}
        </Row>
      )}
    </>
  );
}
