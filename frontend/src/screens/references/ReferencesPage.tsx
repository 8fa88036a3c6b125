import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { BookMarked, Globe, SearchX } from "lucide-react";
import { useRef } from "react";

import { api, unwrap } from "@/api/client";
import { ButtonLink, EmptyState, Loaded, Notice, Page, PageHeader, Pagination, SearchField, Stack } from "@/components";
import { plural } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { useHotkeys } from "@/lib/useHotkeys";
import { DownloadMenu } from "@/shared/references/DownloadMenu";
import { useListParams, usePageInRange } from "@/shared/useListParams";

import { CitedWork } from "./CitedWork";
import styles from "./references.module.css";

const PAGE_SIZE = 25;

export default function ReferencesPage() {
  const { params, setParams, page, setPage } = useListParams({ q: "" });
  const q = useDebounced(params.q.trim());
  const works = useQuery({
    queryKey: ["papers", "cited works", q, page],
    queryFn: ({ signal }) => unwrap(api.GET("/api/references/", { params: { query: { q, page } }, signal })),
    placeholderData: keepPreviousData,
    enabled: q !== "",
  });
  usePageInRange(works.error, page, setPage);
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.select() });

  return (
    <Page>
      <PageHeader
        title="References"
        description="What the library’s papers cite, and where."
        actions={
          <ButtonLink to="/published/" reloadDocument icon={Globe}>
            Published papers
          </ButtonLink>
        }
      />
      <Stack>
        <div className={styles.search}>
          <SearchField
            ref={search}
            label="Search by cited author or title"
            maxLength={1000}
            value={params.q}
            onChange={(event) => setParams({ q: event.target.value })}
            autoFocus
          />
          <DownloadMenu route="/api/references/download/" query={{ q }} disabled={!q || !works.data?.count} />
        </div>
        {!q ? (
          <EmptyState icon={BookMarked} title="Who cites what?">
            Type an author’s name, words of a title, or both, with a year if you like.
          </EmptyState>
        ) : (
          <Loaded query={works}>
            {({ count, complete, results }) =>
              count === 0 ? (
                <EmptyState icon={SearchX} title="No reference matches">
                  Every word has to occur among a reference’s authors, editors, title and year.
                </EmptyState>
              ) : (
                <>
                  <p className="muted" role="status">
                    {plural(count, "work")}
                    {count > 1 && ", the most cited first"}
                  </p>
                  {!complete && <Notice>Too many references match to count them all. Add another word.</Notice>}
                  <ul className={styles.works} aria-label="Cited works">
                    {results.map((work) => (
                      <CitedWork key={work.reference.id} work={work} />
                    ))}
                  </ul>
                  <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
                </>
              )
            }
          </Loaded>
        )}
      </Stack>
    </Page>
  );
}
