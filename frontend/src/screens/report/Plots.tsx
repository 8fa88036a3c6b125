import { Card, Select } from "@/components";
import { formatDateTime, formatFigure, plural } from "@/lib/format";

import { useKept } from "./keptPlace";
import { lookOf, methodName, type Report, resultsOf, type Run, type Unit } from "./model";
import { BarPlot } from "./plots/BarPlot";
import { LinePlot, SHARES } from "./plots/LinePlot";
import styles from "./report.module.css";

const COMPARED = {
  detection_precision: "Detection P",
  detection_recall: "Detection R",
  detection_f: "Detection F",
  matching_f: "Matching F",
  both_f: "Both F",
  top1: "Top-1",
  top5: "Top-5",
};
const MOST_RUNS = 12;

const styleOf = (method: string) => ({ name: methodName(method), look: lookOf(method) });

export function Plots({ run, report, unit, runs }: { run: Run; report: Report; unit: Unit; runs: Run[] }) {
  const results = resultsOf(report, unit);
  const bars = results.map(({ method, figures }) => ({
    ...styleOf(method),
    bars: Object.keys(COMPARED).map((name) => figures[name]),
  }));
  const curves = results.map(({ method, curve }) => ({
    ...styleOf(method),
    points: curve.map(({ threshold, precision, recall }) => ({
      x: recall,
      y: precision,
      size: threshold === report.threshold ? 6 : 2.5,
      label: `from ${formatFigure(threshold)}: precision ${formatFigure(precision)}, recall ${formatFigure(recall)}`,
    })),
  }));
  const calibration = report.methods.map(({ method, calibration: bins }) => {
    const most = Math.max(...bins.map(({ mentions }) => mentions));
    const points = bins.map(({ confidence, right, mentions }) => ({
      x: confidence,
      y: right,
      size: 2.5 + 4.5 * Math.sqrt(mentions / most),
      label: `${plural(mentions, "mention")} at ${formatFigure(confidence)}: ${formatFigure(right)} are datasets`,
    }));
    return { ...styleOf(method), points };
  });

  return (
    <div className={styles.plots}>
      <Card title={results.length > 1 ? "Side by side" : "At a glance"} description={`By ${unit}, with 95% intervals.`}>
        <BarPlot
          rows={Object.values(COMPARED)}
          series={bars}
          published={unit === "feature" ? Object.keys(COMPARED).map((name) => report.published.figures[name]) : []}
        />
      </Card>
      <Card
        title="Precision against recall"
        description={`Detection by ${unit} as the threshold moves. The large point is at ${report.threshold}.`}
      >
        <LinePlot x={{ ...SHARES, name: "Recall" }} y="Precision" series={curves} />
      </Card>
      <Card
        title="Calibration"
        description="On the diagonal, a confidence is honest. Larger points hold more mentions."
      >
        <LinePlot x={{ ...SHARES, name: "Confidence" }} y="Share that are datasets" series={calibration} diagonal />
      </Card>
      <AcrossRuns runs={runs.filter(({ standard }) => standard === run.standard)} unit={unit} />
    </div>
  );
}

function AcrossRuns({ runs, unit }: { runs: Run[]; unit: Unit }) {
  const [figure, setFigure] = useKept<keyof typeof COMPARED>("figure", "both_f");
  const ended = runs
    .filter(({ summary }) => summary)
    .slice(0, MOST_RUNS)
    .reverse();
  const series = [...new Set(ended.flatMap(({ methods }) => methods))].map((method) => ({
    ...styleOf(method),
    points: ended.flatMap(({ id, summary, started_at }, x) => {
      const y = summary?.methods.find((one) => one.method === method)?.units[unit]?.[figure]?.value;
      const run = `run ${id} of ${formatDateTime(started_at)}, ${plural(summary?.papers ?? 0, "paper")}`;
      return y == null ? [] : [{ x, y, size: 4, label: `${run}: ${formatFigure(y)}` }];
    }),
  }));
  const x = {
    name: "Run",
    from: -0.5,
    to: ended.length - 0.5,
    ticks: ended.map(({ id }, at) => [at, `${id}`] as const),
  };
  const choice = (
    <Select
      label="Figure"
      hideLabel
      className={styles.screenOnly}
      value={figure}
      onChange={(event) => setFigure(event.target.value as typeof figure)}
    >
      {Object.entries(COMPARED).map(([name, label]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </Select>
  );
  return (
    <Card title="Across runs" description={`By ${unit}, on this gold standard.`} actions={choice}>
      <LinePlot x={x} y={COMPARED[figure]} series={series} />
    </Card>
  );
}
