import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Database, SearchX } from "lucide-react";
import { Link } from "react-router";

import { api, unwrap } from "@/api/client";
import type { paths } from "@/api/schema";
import { useStatus } from "@/api/session";
import { ButtonLink, EmptyState, Loaded, Pagination, SortHeader, Table } from "@/components";
import { formatNumber } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { useListParams, usePageInRange } from "@/shared/useListParams";

import styles from "./datasets.module.css";
import { DatasetsFrame } from "./DatasetsFrame";

type Query = paths["/api/datasets/"]["get"]["parameters"]["query"];

const PAGE_SIZE = 50;

export default function StudiesPage() {
  const { params, setParams, page, setPage } = useListParams({ q: "", ordering: "-papers" });
  const q = useDebounced(params.q.trim());
  const query = { q, ordering: params.ordering, page, page_size: PAGE_SIZE } as Query;
  const studies = useQuery({
    queryKey: ["papers", "studies", query],
    queryFn: ({ signal }) => unwrap(api.GET("/api/datasets/", { params: { query }, signal })),
    placeholderData: keepPreviousData,
    // Studies appear a moment after their records, once the worker has grouped them.
    refetchInterval: ({ state }) => state.data?.count === 0 && !q && 3000,
  });
  usePageInRange(studies.error, page, setPage);

  const sort = { ordering: params.ordering, onSort: (ordering: string) => setParams({ ordering }) };
  const numeric = { ...sort, descendingFirst: true, "data-numeric": true, className: styles.count };
  return (
    <DatasetsFrame
      searchLabel="Search by name, title, DOI or archive number"
      query={params.q}
      onSearch={(q) => setParams({ q })}
    >
      <Loaded query={studies}>
        {({ count, results }) =>
          count === 0 ? (
            <NoStudies searched={q !== ""} />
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
                      Found in papers
                    </SortHeader>
                    <SortHeader field="papers" {...numeric}>
                      Linked papers
                    </SortHeader>
                  </tr>
                </thead>
                <tbody>
                  {results.map((study) => (
                    <tr key={study.id}>
                      <td>
                        <Link className={styles.name} to={`/datasets/${study.id}`} state={{ q }}>
                          {study.name}
                        </Link>
                      </td>
                      <td data-numeric>{formatNumber(study.record_count)}</td>
                      <td data-numeric>{study.found_in > 0 && formatNumber(study.found_in)}</td>
                      <td data-numeric>{study.papers > 0 && <strong>{formatNumber(study.papers)}</strong>}</td>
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
  if (records === 0) {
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
      Try fewer words, or the study’s abbreviation.
    </EmptyState>
  );
}
