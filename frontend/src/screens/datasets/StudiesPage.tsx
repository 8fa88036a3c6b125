import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Database, SearchX } from "lucide-react";
import { Link, useLocation } from "react-router";

import { api, unwrap } from "@/api/client";
import type { paths } from "@/api/schema";
import { useStatus } from "@/api/session";
import { Badge, ButtonLink, Checkbox, EmptyState, Loaded, Pagination, SortHeader, Table } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { useListParams, usePageInRange } from "@/shared/useListParams";

import styles from "./datasets.module.css";
import { DatasetsFrame } from "./DatasetsFrame";

type Query = paths["/api/datasets/"]["get"]["parameters"]["query"];

const PAGE_SIZE = 50;
const FILTERS = [
  { name: "ours", value: true, label: "Ours" },
  { name: "has_records", value: false, label: "Without records" },
  { name: "to_refine", value: true, label: "With uses to refine" },
] as const;

export default function StudiesPage() {
  const { params, setParams, page, setPage } = useListParams({
    q: "",
    ordering: "-papers",
    ours: "",
    has_records: "",
    to_refine: "",
  });
  const q = useDebounced(params.q.trim());
  const { search } = useLocation();
  const chosen = FILTERS.filter(({ name }) => params[name]).map(({ name, value }) => [name, value] as const);
  const query = { ...Object.fromEntries(chosen), q, ordering: params.ordering, page, page_size: PAGE_SIZE } as Query;
  const studies = useQuery({
    queryKey: ["papers", "studies", query],
    queryFn: ({ signal }) => unwrap(api.GET("/api/datasets/", { params: { query }, signal })),
    placeholderData: keepPreviousData,
    // Studies appear a moment after their records, once the worker has grouped them.
    refetchInterval: ({ state }) => state.data?.count === 0 && !q && chosen.length === 0 && 3000,
  });
  usePageInRange(studies.error, page, setPage);

  const sort = { ordering: params.ordering, onSort: (ordering: string) => setParams({ ordering }) };
  const numeric = { ...sort, descendingFirst: true, "data-numeric": true, className: styles.count };
  return (
    <DatasetsFrame
      searchLabel="Search by name, title, DOI or archive number"
      query={params.q}
      onSearch={(q) => setParams({ q })}
      filters={FILTERS.map(({ name, value, label }) => (
        <Checkbox
          key={name}
          label={label}
          checked={params[name] !== ""}
          onChange={(event) => setParams({ [name]: event.target.checked ? String(value) : "" })}
        />
      ))}
    >
      <Loaded query={studies}>
        {({ count, results }) =>
          count === 0 ? (
            <NoStudies searched={q !== "" || chosen.length > 0} />
          ) : (
            <>
              <Table label="Studies">
                <thead>
                  <tr>
                    <SortHeader field="name" {...sort}>
                      Study
                    </SortHeader>
                    <SortHeader field="records" {...numeric}>
                      Records
                    </SortHeader>
                    <SortHeader field="found_in" {...numeric}>
                      Found in
                    </SortHeader>
                    <SortHeader field="papers" {...numeric}>
                      Used in
                    </SortHeader>
                    <SortHeader field="mentioned" {...numeric}>
                      Only mentioned
                    </SortHeader>
                    <SortHeader field="cited" {...numeric}>
                      In a cited title
                    </SortHeader>
                  </tr>
                </thead>
                <tbody>
                  {results.map((study) => (
                    <tr key={study.id}>
                      <td>
                        <Link className={styles.name} to={`/datasets/${study.id}`} state={{ search }}>
                          {study.name}
                        </Link>{" "}
                        {study.ours && <Badge tone="accent">Ours</Badge>}{" "}
                        {study.to_refine > 0 && <Badge tone="warning">{formatNumber(study.to_refine)} to refine</Badge>}{" "}
                        {study.unconfirmed > 0 && <Badge>{plural(study.unconfirmed, "unconfirmed role")}</Badge>}
                      </td>
                      <td data-numeric>
                        {study.record_count > 0 ? (
                          formatNumber(study.record_count)
                        ) : (
                          <span className="muted">none</span>
                        )}
                      </td>
                      <td data-numeric>{study.found_in > 0 && formatNumber(study.found_in)}</td>
                      <td data-numeric>{study.papers > 0 && <strong>{formatNumber(study.papers)}</strong>}</td>
                      <td data-numeric>{study.mentioned > 0 && formatNumber(study.mentioned)}</td>
                      <td data-numeric>{study.cited > 0 && formatNumber(study.cited)}</td>
                    </tr>
                  ))}
                </tbody>
              </Table>
              <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
            </>
          )
        }
      </Loaded>
    </DatasetsFrame>
  );
}

function NoStudies({ searched }: { searched: boolean }) {
  const records = useStatus().data?.records;
  if (records === 0 && !searched) {
    return (
      <EmptyState
        icon={Database}
        title="The registry is empty"
        actions={<ButtonLink to="/registry">Open the registry</ButtonLink>}
      >
        Studies appear here once an admin has imported or harvested records.
      </EmptyState>
    );
  }
  if (!searched) return <EmptyState icon={Database} title="The records are being grouped into studies" />;
  return (
    <EmptyState icon={SearchX} title="No study matches">
      Try fewer words or filters, or the study’s abbreviation.
    </EmptyState>
  );
}
