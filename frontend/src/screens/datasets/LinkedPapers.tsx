import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Quote } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { api, type Schemas, unwrap } from "@/api/client";
import { Badge, Button, Card, DoiLink, EmptyState, Loaded, Pagination, Row } from "@/components";
import { formatAuthors, plural } from "@/lib/format";
import { titleOf } from "@/shared/papers/papers";
import { usePageInRange } from "@/shared/useListParams";

import styles from "./datasets.module.css";

const PAGE_SIZE = 20;
const SENTENCES_AT_FIRST = 2;

interface Props {
  study: number;
  doi: string;
  page: number;
  onPage: (page: number) => void;
}

export function LinkedPapers({ study, doi, page, onPage }: Props) {
  const params = { path: { id: study }, query: { doi, page, page_size: PAGE_SIZE } };
  const papers = useQuery({
    queryKey: ["papers", "linked", params],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/papers/", { params })),
    placeholderData: keepPreviousData,
  });
  usePageInRange(papers.error, page, onPage);
  return (
    <Card title="Linked papers">
      <Loaded query={papers}>
        {({ count, results }) =>
          count === 0 ? (
            <EmptyState icon={Quote} level={3} title="No paper is linked yet">
              A paper appears here, with its sentences, once a curator accepts one of these records in it.
            </EmptyState>
          ) : (
            <>
              <ul className={styles.entries}>
                {results.map((linked) => (
                  <LinkedPaper key={linked.paper.id} {...linked} />
                ))}
              </ul>
              <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={onPage} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

function LinkedPaper({ paper, records, mentions, sentences }: Schemas["LinkedPaper"]) {
  const [all, setAll] = useState(false);
  const hidden = sentences.length - SENTENCES_AT_FIRST;
  return (
    <li className={styles.paper}>
      <div>
        <h3>
          <Link className={styles.name} to={`/papers/${paper.id}`}>
            {titleOf(paper)}
          </Link>
        </h3>
        <p className={styles.facts}>
          {[formatAuthors(paper.authors), paper.year, plural(mentions, "mention")].filter(Boolean).join(" · ")}
        </p>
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
      <Row gap={3}>
        {hidden > 0 && (
          <Button size="small" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? "Fewer sentences" : plural(hidden, "more sentence")}
          </Button>
        )}
        {records.map(({ doi, title }) => (
          <span key={doi} title={title}>
            <DoiLink doi={doi} />
          </span>
        ))}
      </Row>
    </li>
  );
}
