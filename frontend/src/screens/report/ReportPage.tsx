import { useQuery } from "@tanstack/react-query";
import { ChartColumn } from "lucide-react";
import { useSearchParams } from "react-router";

import { api, unwrap } from "@/api/client";
import { ButtonLink, EmptyState, ErrorNotice, Loaded, Loading, Page, PageHeader } from "@/components";
import { useRouteId } from "@/lib/useRouteId";
import { NoStandardYet } from "@/shared/gold/NoStandardYet";
import { useStandards } from "@/shared/gold/queries";

import { CuratorsWork } from "./CuratorsWork";
import { Launcher } from "./Launcher";
import { isRunning } from "./model";
import styles from "./report.module.css";
import { RunList } from "./RunList";
import { RunReport } from "./RunReport";

export default function ReportPage() {
  const standards = useStandards();
  const runs = useQuery({
    queryKey: ["evaluations"],
    queryFn: () => unwrap(api.GET("/api/evaluations/")),
    refetchInterval: ({ state }) => (state.data?.some(isRunning) ? 1500 : false),
  });
  const wanted = Number(useSearchParams()[0].get("standard"));
  const all = runs.data ?? [];
  const id = useRouteId() || all.find((run) => !wanted || run.standard === wanted)?.id;
  const shown = all.find((run) => run.id === id);

  return (
    <Page className={styles.page}>
      <PageHeader title="Evaluation report" />
      <ErrorNotice error={runs.error} onRetry={runs.refetch} />
      <Loaded query={standards}>
        {(choices) =>
          choices.length === 0 ? (
            <NoStandardYet actions={<ButtonLink to="/gold">Go to the gold standards</ButtonLink>} />
          ) : runs.isPending ? (
            <Loading />
          ) : (
            <>
              <Launcher key={`like ${shown?.id} for ${wanted}`} standards={choices} like={shown} wanted={wanted} />
              {id ? (
                <RunReport key={`run ${id}`} id={id} runs={all} />
              ) : (
                <EmptyState icon={ChartColumn} title="No run yet">
                  A run links the papers of a gold standard afresh, and compares the suggestions with its labels.
                </EmptyState>
              )}
            </>
          )
        }
      </Loaded>
      <CuratorsWork />
      {all.length > 0 && <RunList runs={all} shown={id} />}
    </Page>
  );
}
