import { useQuery } from "@tanstack/react-query";
import { Download, Printer } from "lucide-react";
import { Link } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { Button, Card, JobProgress, Loaded, Menu, MenuItem, Notice, Tabs } from "@/components";
import { formatDateTime, formatNumber, plural } from "@/lib/format";
import { useStandards } from "@/shared/gold/queries";

import { Breakdowns } from "./Breakdowns";
import { Figures } from "./Figures";
import { useKept, useKeptScroll } from "./keptPlace";
import { Mistakes } from "./Mistakes";
import { type Report, resultsOf, type Run, type Unit } from "./model";
import { Plots } from "./Plots";
import styles from "./report.module.css";

const UNITS = [
  { value: "feature", label: "By feature" },
  { value: "mention", label: "By mention" },
] as const;

export function RunReport({ id, runs }: { id: number; runs: Run[] }) {
  const query = useQuery({
    queryKey: ["evaluation", id],
    queryFn: () => unwrap(api.GET("/api/evaluations/{id}/", byId(id))),
  });
  return (
    <Loaded query={query}>
      {(run) =>
        run.report ? (
          <Contents run={run} report={run.report} runs={runs} blocked={run.blocked} />
        ) : (
          <Card title={`Run ${run.id}: ${run.standard_name}`}>
            {run.job ? (
              <JobProgress id={run.job.id} onDone={() => void query.refetch()} />
            ) : (
              <Notice tone="danger">This run did not end. Start it again.</Notice>
            )}
          </Card>
        )
      }
    </Loaded>
  );
}

function Contents({ run, report, runs, blocked }: { run: Run; report: Report; runs: Run[]; blocked: string[] }) {
  const [unit, setUnit] = useKept<Unit>("unit", "feature");
  useKeptScroll();
  const results = resultsOf(report, unit);
  const isSample = useStandards().data?.find(({ id }) => id === run.standard)?.is_sample;
  const download = `/api/evaluations/${run.id}/download/?format=`;
  const facts = [
    formatDateTime(run.started_at),
    plural(report.papers.length, "paper"),
    `labels: ${report.labelled_by.join(", ")}`,
    `${formatNumber(report.records)} records`,
    `registry\u00a0revision\u00a0${report.registry_revision}`,
    `dictionary\u00a0revision\u00a0${report.dictionary_revision}`,
    `DataRefs ${report.datarefs}`,
  ];
  return (
    <>
      <div className={styles.runHeading}>
        <div>
          <h2>
            Run {run.id}: <Link to={`/gold/${run.standard}`}>{report.standard}</Link>
            {report.version && `, version ${report.version}`}
          </h2>
          <p className="muted">{facts.join(" · ")}</p>
        </div>
        <div className={styles.actions}>
          <Button icon={Printer} onClick={() => print()}>
            Print
          </Button>
          <Menu label="Download" icon={Download}>
            <MenuItem href={`${download}csv`}>Figures as CSV</MenuItem>
            <MenuItem href={`${download}mistakes`}>Mistakes as CSV</MenuItem>
            <MenuItem href={`${download}json`}>Everything as JSON</MenuItem>
          </Menu>
        </div>
      </div>
      {isSample && (
        <Notice tone="warning">
          The sample papers were written for DataRefs. They show how a report reads, and prove nothing about the
          methods.
        </Notice>
      )}
      {report.assisted_papers > 0 && (
        <Notice tone="warning">
          Assisted: for {report.assisted_papers} of {plural(report.papers.length, "paper")} the assessors could see the
          suggestions, which flatters these figures.
        </Notice>
      )}
      {report.papers_left_out > 0 && (
        <Notice>Left out as incomplete or disputed: {plural(report.papers_left_out, "paper")}.</Notice>
      )}
      <Figures report={report} unit="feature" />
      <Figures report={report} unit="mention" />
      {resultsOf(report, "mention").length > 0 && (
        <Tabs
          label="Unit of the plots and breakdowns"
          className={styles.screenOnly}
          tabs={UNITS}
          value={unit}
          onChange={setUnit}
        />
      )}
      <Plots run={run} report={report} unit={unit} runs={runs} />
      <Breakdowns report={report} results={results} unit={unit} />
      <Mistakes report={report} blocked={blocked} />
    </>
  );
}
