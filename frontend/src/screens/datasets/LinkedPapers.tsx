import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Quote } from "lucide-react";

import { api, unwrap } from "@/api/client";
import { Badge, Card, Checkbox, DoiLink, EmptyState, Loaded, Pagination, Row, Tabs } from "@/components";
import { usePageInRange } from "@/shared/useListParams";

import styles from "./datasets.module.css";
import { PaperEvidence } from "./PaperEvidence";
import type { LinkedPaper, Role, Study } from "./study";

const PAGE_SIZE = 20;
const NONE = {
  used: "No paper uses this study yet",
  mentioned: "No paper only mentions it",
  bibliography: "No paper has it only in a cited title",
};

export interface UseFilter {
  doi: string;
  role: Role;
  only?: "unconfirmed";
}

interface Props {
  study: Study;
  filter: UseFilter;
  onFilter: (changes: { role?: Role; only?: string }) => void;
  page: number;
  onPage: (page: number) => void;
}

export function LinkedPapers({ study, filter, onFilter, page, onPage }: Props) {
  const params = { path: { id: study.id }, query: { ...filter, page, page_size: PAGE_SIZE } };
  const papers = useQuery({
    queryKey: ["papers", "linked", params],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/papers/", { params })),
    placeholderData: keepPreviousData,
  });
  usePageInRange(papers.error, page, onPage);
  const tabs = [
    { value: "used", label: "Used", count: study.papers },
    { value: "mentioned", label: "Only mentioned", count: study.mentioned },
    { value: "bibliography", label: "Only in a cited title", count: study.cited },
  ] as const;
  const unconfirmed = (study.unconfirmed > 0 || filter.only) && (
    <Checkbox
      label="Only unconfirmed roles"
      checked={Boolean(filter.only)}
      onChange={(event) => onFilter({ only: event.target.checked ? "unconfirmed" : "" })}
    />
  );
  return (
    <Card title="Papers" actions={unconfirmed}>
      <Tabs label="Role" tabs={tabs} value={filter.role} onChange={(role) => onFilter({ role })} />
      <Loaded query={papers}>
        {({ count, results }) =>
          count === 0 ? (
            <EmptyState icon={Quote} level={3} title={filter.doi || filter.only ? "None of these" : NONE[filter.role]}>
              A paper appears here, with its sentences, once a curator has confirmed the study in it.
            </EmptyState>
          ) : (
            <>
              <ul className={styles.entries}>
                {results.map((linked) => (
                  <li key={linked.paper.id} className={styles.paper}>
                    <PaperEvidence linked={linked}>
                      {(linked.records.length > 0 || study.record_count > 0) && <Records records={linked.records} />}
                    </PaperEvidence>
                  </li>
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

function Records({ records }: Pick<LinkedPaper, "records">) {
  if (records.length === 0) return <span className={styles.facts}>Edition not determined</span>;
  return records.map(({ doi, title, withdrawn, pasted }) => (
    <Row key={doi} gap={1} title={title}>
      <DoiLink doi={doi} />
      {withdrawn && <Badge tone="warning">Withdrawn</Badge>}
      {pasted && <Badge>Not in the registry</Badge>}
    </Row>
  ));
}
