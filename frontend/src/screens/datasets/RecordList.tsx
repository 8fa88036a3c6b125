import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { Button, Card, DoiLink, Loaded, Pagination, SearchField } from "@/components";
import { plural } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { factsOf } from "@/reader/RecordFacts";

import styles from "./datasets.module.css";

const PAGE_SIZE = 10;

interface Props {
  study: number;
  total: number;
  /** The DOI whose papers alone are shown. */
  chosen: string;
  onChoose: (doi: string) => void;
}

export function RecordList({ study, total, chosen, onChoose }: Props) {
  const [search, setSearch] = useState("");
  const [page, setPage] = useState(1);
  const params = { path: { id: study }, query: { q: useDebounced(search.trim()), page, page_size: PAGE_SIZE } };
  const records = useQuery({
    queryKey: ["papers", "records", params],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/records/", { params })),
    placeholderData: keepPreviousData,
  });
  return (
    <Card title="Records">
      {(total > PAGE_SIZE || search) && (
        <SearchField
          label="Search these records"
          maxLength={1000}
          value={search}
          onChange={(event) => {
            setSearch(event.target.value);
            setPage(1);
          }}
        />
      )}
      <Loaded query={records}>
        {({ count, results }) => (
          <>
            {count === 0 && (
              <p className="muted">
                {search
                  ? "No record matches."
                  : "The registry has none. When an import or harvest brings records with this study’s name, it gains them."}
              </p>
            )}
            <ul className={styles.entries}>
              {results.map((record) => (
                <li key={record.doi} className={styles.record}>
                  <p>{record.pasted ? "A pasted DOI that the registry lacks" : record.title}</p>
                  <p className={styles.facts}>{factsOf(record).join(" · ")}</p>
                  <div className={styles.recordFoot}>
                    <DoiLink doi={record.doi} />
                    {record.papers > 0 && (
                      <Button
                        size="small"
                        title="Show only these papers"
                        aria-pressed={record.doi === chosen}
                        onClick={() => onChoose(record.doi === chosen ? "" : record.doi)}
                      >
                        {plural(record.papers, "paper")}
                      </Button>
                    )}
                  </div>
                </li>
              ))}
            </ul>
            <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
