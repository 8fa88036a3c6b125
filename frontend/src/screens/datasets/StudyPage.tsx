import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { LibraryBig } from "lucide-react";
import { useLocation, useParams } from "react-router";

import { api, unwrap } from "@/api/client";
import { Button, ButtonLink, Card, Loaded, Notice, Page, PageHeader, Stack } from "@/components";
import { plural } from "@/lib/format";
import { useListParams } from "@/shared/useListParams";

import { Codebooks } from "./Codebooks";
import styles from "./datasets.module.css";
import { LinkedPapers } from "./LinkedPapers";
import { RecordList } from "./RecordList";
import { YearPlot } from "./YearPlot";

export default function StudyPage() {
  const id = Number(useParams().id);
  const search = (useLocation().state as { q?: string } | null)?.q;
  return <Study key={id} id={id} back={search ? `/datasets?${new URLSearchParams({ q: search })}` : "/datasets"} />;
}

function Study({ id, back }: { id: number; back: string }) {
  const {
    params: { doi },
    setParams,
    page,
    setPage,
  } = useListParams({ doi: "" });
  const study = useQuery({
    queryKey: ["papers", "study", id, doi],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/", { params: { path: { id }, query: { doi } } })),
    placeholderData: keepPreviousData,
  });

  return (
    <Page>
      <Loaded query={study}>
        {({ name, record_count, papers, found_in, by_year }) => (
          <>
            <PageHeader
              title={name}
              back={{ to: back, label: "Datasets" }}
              description={`${plural(record_count, "record")} · ${plural(papers, "linked paper")}`}
              actions={
                found_in > 0 && (
                  <ButtonLink icon={LibraryBig} to={`/?study=${id}`}>
                    Found in {plural(found_in, "paper")}
                  </ButtonLink>
                )
              }
            />
            <div className={styles.columns}>
              <Stack gap={5}>
                {doi && (
                  <Notice
                    action={
                      <Button size="small" onClick={() => setParams({ doi: "" })}>
                        Show all
                      </Button>
                    }
                  >
                    Only the papers linked to {doi} are shown.
                  </Notice>
                )}
                {by_year.length > 0 && (
                  <Card title="Papers by year of publication">
                    {by_year.some(({ year }) => year !== null) ? (
                      <YearPlot counts={by_year} />
                    ) : (
                      <p className="muted">None of these papers has a year yet. Edit their metadata in the library.</p>
                    )}
                  </Card>
                )}
                <LinkedPapers study={id} doi={doi} page={page} onPage={setPage} />
              </Stack>
              <Stack gap={5}>
                <Codebooks study={id} />
                <RecordList study={id} total={record_count} chosen={doi} onChoose={(doi) => setParams({ doi })} />
              </Stack>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
