import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { Link } from "react-router";

import { api, type Schemas, unwrap } from "@/api/client";
import { EmptyState, Loaded, Pagination, Table } from "@/components";
import { formatNumber } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { titleOf } from "@/shared/papers/papers";
import { useListParams, usePageInRange } from "@/shared/useListParams";

import styles from "./datasets.module.css";
import { DatasetsFrame } from "./DatasetsFrame";

const PAGE_SIZE = 25;

export default function UnregisteredPage() {
  const { params, setParams, page, setPage } = useListParams({ q: "" });
  const query = { q: useDebounced(params.q.trim()), page, page_size: PAGE_SIZE };
  const datasets = useQuery({
    queryKey: ["papers", "unregistered", query],
    queryFn: ({ signal }) => unwrap(api.GET("/api/datasets/unregistered/", { params: { query }, signal })),
    placeholderData: keepPreviousData,
  });
  usePageInRange(datasets.error, page, setPage);

  return (
    <DatasetsFrame searchLabel="Search by name" query={params.q} onSearch={(q) => setParams({ q })}>
      <Loaded query={datasets}>
        {({ count, results }) =>
          count === 0 ? (
            <EmptyState icon={SearchX} title={query.q ? "No name matches" : "None so far"}>
              A dataset is listed here when a paper names it and no record fits.
            </EmptyState>
          ) : (
            <>
              <Table label="Datasets that are not in the registry" className={styles.unregistered}>
                <thead>
                  <tr>
                    <th scope="col">Dataset</th>
                    <th scope="col" data-numeric>
                      Papers
                    </th>
                    <th scope="col" data-numeric title="Papers in which a curator has confirmed it">
                      Confirmed
                    </th>
                    <th scope="col" data-numeric>
                      Mentions
                    </th>
                    <th scope="col">Named most in</th>
                  </tr>
                </thead>
                <tbody>
                  {results.map((dataset) => (
                    <DatasetRow key={dataset.name} dataset={dataset} />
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

function DatasetRow({ dataset }: { dataset: Schemas["UnregisteredDataset"] }) {
  const { study, name, other_names, papers, confirmed, mentions, examples } = dataset;
  return (
    <tr>
      <td>
        {study ? (
          <Link className={styles.name} to={`/datasets/${study}`}>
            {name}
          </Link>
        ) : (
          <span className={styles.name}>{name}</span>
        )}
        {other_names.length > 0 && <p className={styles.facts}>also {other_names.join(", ")}</p>}
      </td>
      <td data-numeric>
        <strong>{formatNumber(papers)}</strong>
      </td>
      <td data-numeric>{confirmed > 0 && formatNumber(confirmed)}</td>
      <td data-numeric>{formatNumber(mentions)}</td>
      <td>
        <ul className={styles.examples}>
          {examples.map((paper) => (
            <li key={paper.id}>
              <Link to={`/papers/${paper.id}`} title={titleOf(paper)}>
                {titleOf(paper)}
              </Link>
            </li>
          ))}
          {papers > examples.length && (
            <li>
              <Link className="muted" to={`/?${new URLSearchParams({ q: `"${name}"` })}`}>
                Find more in the library
              </Link>
            </li>
          )}
        </ul>
      </td>
    </tr>
  );
}
