import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { Badge, Button, Card, ErrorNotice, Loaded, Row, SearchField, Select } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { type Edition, studyEditions } from "@/shared/studies/queries";

import styles from "./datasets.module.css";
import { isLaterThan, liesWithin, likeliestFirst, matching } from "./editions";
import { EditionTicks } from "./EditionTicks";
import { PaperEvidence } from "./PaperEvidence";
import { type LinkedPaper, refreshStudies, type Role, type Study } from "./study";

const USES_AT_ONCE = 5;
const RECORDS_AT_FIRST = 4;
const MOST_RECORDS = 100;

/** The uses without a record that were decided before the study gained its records, or before it was parted. */
export function Refining({ study }: { study: Study }) {
  const params = { path: { id: study.id }, query: { only: "to_refine", page_size: USES_AT_ONCE } } as const;
  const uses = useQuery({
    queryKey: ["papers", "linked", params],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/papers/", { params })),
  });
  const records = useQuery(studyEditions(study.id));
  return (
    <Card
      title={`${plural(study.to_refine, "use")} to refine`}
      description="The study’s records have changed since these were decided. Tick the records that each paper means."
    >
      <Loaded query={records}>
        {({ editions }) => (
          <Loaded query={uses}>
            {({ count, results }) => (
              <>
                <ul className={styles.entries} aria-label="Uses to refine">
                  {results.map((linked) => (
                    <Use key={linked.paper.id} study={study.id} linked={linked} editions={editions} />
                  ))}
                </ul>
                {count > results.length && (
                  <p className="muted">{formatNumber(count - results.length)} more will follow as you save these.</p>
                )}
              </>
            )}
          </Loaded>
        )}
      </Loaded>
    </Card>
  );
}

async function refine(study: number, { paper, years, waves, role: seenRole }: LinkedPaper, role: Role, dois: string[]) {
  const uses = await unwrap(api.GET("/api/papers/{id}/uses/", byId(paper.id)));
  const now = uses.find((use) => use.study.id === study);
  const isAsSeen = now?.role === seenRole && now.dois.length === 0;
  const isSaved = now?.role === role && String(now.dois.toSorted()) === String(dois.toSorted());
  if (!now || (!isAsSeen && !isSaved)) throw new Error("Someone has changed this use meanwhile. Nothing was saved.");
  const params = { path: { id: paper.id, study } };
  await unwrap(api.PUT("/api/papers/{id}/uses/{study}/", { params, body: { role, years, waves, dois } }));
}

function Use({ study, linked, editions }: { study: number; linked: LinkedPaper; editions: Edition[] }) {
  const [dois, setDois] = useState<string[]>([]);
  const [role, setRole] = useState(linked.role);
  const [query, setQuery] = useState<string>();
  const save = useMutation({
    mutationFn: () => refine(study, linked, role, dois),
    onSuccess: refreshStudies,
  });
  const { year } = linked.paper;
  const ranked = likeliestFirst(editions, linked, year);
  const within = ranked.filter((edition) => liesWithin(edition, linked) && !isLaterThan(edition, year));
  const atFirst = [...new Set([...within.slice(0, MOST_RECORDS), ...ranked.slice(0, RECORDS_AT_FIRST)])];
  const offered = new Set(query === undefined ? atFirst : matching(ranked, query).slice(0, MOST_RECORDS));
  return (
    <li className={styles.paper}>
      <PaperEvidence linked={linked} />
      {query !== undefined && (
        <SearchField
          autoFocus
          label="Search by title, year or DOI"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      )}
      <EditionTicks
        label="Records that the paper means"
        editions={ranked.filter((edition) => offered.has(edition) || dois.includes(edition.record.doi))}
        ticked={dois}
        onChange={setDois}
        remark={(edition) => isLaterThan(edition, year) && <Badge tone="warning">Later than the paper</Badge>}
      />
      <ErrorNotice error={save.error} />
      <Row>
        <Select hideLabel label="Role" value={role} onChange={(event) => setRole(event.target.value as Role)}>
          <option value="used">Used</option>
          <option value="mentioned">Only mentioned</option>
          <option value="bibliography">Only in a cited title</option>
        </Select>
        <Button variant={dois.length ? "primary" : "secondary"} busy={save.isPending} onClick={() => save.mutate()}>
          {dois.length ? `Save with ${plural(dois.length, "record")}` : "Keep as “edition not determined”"}
        </Button>
        {within.length > 1 && within.length <= MOST_RECORDS && dois.length === 0 && (
          <Button variant="ghost" onClick={() => setDois(within.map(({ record }) => record.doi))}>
            Tick the {within.length} of these years
          </Button>
        )}
        {query === undefined && editions.length > atFirst.length && (
          <Button variant="ghost" onClick={() => setQuery("")}>
            All {formatNumber(editions.length)} records
          </Button>
        )}
      </Row>
    </li>
  );
}
