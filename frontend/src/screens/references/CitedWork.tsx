import { useState } from "react";
import { Link } from "react-router";

import type { Schemas } from "@/api/client";
import { Button, DoiLink } from "@/components";
import { formatAuthors, formatNumber, plural } from "@/lib/format";
import { titleOf } from "@/shared/papers/papers";
import { nameOf, whereOf } from "@/shared/references/model";

import styles from "./references.module.css";

const AT_FIRST = 3;

export function CitedWork({ work: { reference, citations } }: { work: Schemas["CitedWork"] }) {
  const [all, setAll] = useState(false);
  const { title, authors, editors, year, doi } = reference.parsed;
  const byline = [formatAuthors((authors.length ? authors : editors).map(nameOf)), year].filter(Boolean);
  return (
    <li>
      <div>
        <h2>{title || reference.text}</h2>
        <p>{byline.join(" · ")}</p>
        <p className="muted">{whereOf(reference.parsed)}</p>
        {doi && <DoiLink doi={doi} />}
      </div>
      <div className={styles.citing}>
        <h3>Cited in {plural(citations.length, "paper")}</h3>
        <ul>
          {(all ? citations : citations.slice(0, AT_FIRST)).map(({ id, paper }) => (
            <li key={id}>
              <Link to={`/papers/${paper.id}?reference=${id}`} title={titleOf(paper)}>
                {titleOf(paper)}
              </Link>
              <span className="muted">{paper.year}</span>
            </li>
          ))}
        </ul>
        {citations.length > AT_FIRST && (
          <Button size="small" variant="ghost" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show all ${formatNumber(citations.length)}`}
          </Button>
        )}
      </div>
    </li>
  );
}
