import type { Schemas } from "@/api/client";
import { Card, Table } from "@/components";
import { formatFigure, plural } from "@/lib/format";

import { methodName, type Report, resultsOf, type Unit } from "./model";
import styles from "./report.module.css";

const STEPS = {
  detection: ["Detection", "Is the dataset found?"],
  matching: ["Matching", "If found, is a right record offered?"],
  both: ["Both", "Found, and a right record offered"],
  links: ["Links", "The same, for registered datasets only"],
  uses: ["Uses", "Is the study right, and does the paper use it?"],
};
const MEASURES = { precision: "Precision", recall: "Recall", f: "F" };
const RANKING = { top1: "Top-1", top5: "Top-5", mrr: "Mean reciprocal rank", coverage: "Registry’s coverage" };
const ABOUT = {
  feature: "Each dataset counts once in a paper, and so does each false name. This is the measure of Ghavimi’s thesis.",
  mention: "Each place in the text counts.",
};

interface Line {
  name: string;
  figures: Record<string, Partial<Schemas["Figure"]>>;
  aside?: boolean;
  signed?: boolean;
}

export function Figures({ report, unit }: { report: Report; unit: Unit }) {
  const results = resultsOf(report, unit);
  if (!results[0]) return <p className="muted">These labels have no spans, so there are no figures by mention.</p>;

  const { papers, counts } = results[0];
  const difference = report.differences[unit];
  const published = Object.entries(report.published.figures).map(([name, value]) => [name, { value }] as const);
  const lines: Line[] = [
    ...results.map(({ method, figures }) => ({ name: methodName(method), figures })),
    ...(difference ? [{ name: "Difference", figures: difference, aside: true, signed: true }] : []),
    ...(unit === "feature" ? [{ name: "Published*", figures: Object.fromEntries(published), aside: true }] : []),
  ];
  const labelled = plural(counts.found + counts.missed, unit === "feature" ? "dataset" : "mention");
  return (
    <Card
      title={`By ${unit}`}
      description={`${ABOUT[unit]} The labels have ${labelled} in ${plural(papers, "paper")}.`}
    >
      <Table label={`Detection and matching by ${unit}`} className={styles.figures}>
        <Head first={["Step", "Method"]} columns={MEASURES} />
        {Object.entries(STEPS).map(([step, [name, question]]) => {
          const own = lines.filter(({ figures }) => figures[`${step}_f`]);
          if (own.length === 0) return null;
          return (
            <tbody key={step}>
              {own.map((line, at) => (
                <tr key={line.name} aria-label={`${name}, ${line.name}`} data-aside={line.aside}>
                  {at === 0 && (
                    <th scope="rowgroup" rowSpan={own.length} className={styles.step}>
                      {name}
                      <small>{question}</small>
                    </th>
                  )}
                  <Cells line={line} names={Object.keys(MEASURES).map((measure) => `${step}_${measure}`)} />
                </tr>
              ))}
            </tbody>
          );
        })}
      </Table>
      <Table label={`Ranking by ${unit}`} className={styles.figures}>
        <Head first={["Method"]} columns={RANKING} />
        <tbody>
          {lines.map((line) => (
            <tr key={line.name} aria-label={`Ranking, ${line.name}`} data-aside={line.aside}>
              <Cells line={line} names={Object.keys(RANKING)} />
            </tr>
          ))}
        </tbody>
      </Table>
      <p className={styles.note}>
        A mention counts from a confidence of {report.threshold}.{" "}
        {papers > 1 ? "In brackets: 95% bootstrap intervals over papers." : "Intervals need at least two papers."}
        {papers > 1 && papers < 10 && " With so few papers they are too narrow."}
        {unit === "feature" && noteOnRoles(report)}
        {unit === "feature" && ` * ${report.published.source}.`}
      </p>
    </Card>
  );
}

function noteOnRoles({ roles }: Report): string {
  if (!roles) return "";
  if (roles.with_role === 0) return " The labels give no roles, so there is no row for uses.";
  const left =
    roles.without_role > 0
      ? `; that row leaves out ${plural(roles.without_role, "study", "studies")} without a role`
      : "";
  return ` The labels have ${plural(roles.uses, "use")}${left}.`;
}

function Head({ first, columns }: { first: string[]; columns: Record<string, string> }) {
  return (
    <thead>
      <tr>
        {[...first, ...Object.values(columns)].map((name) => (
          <th key={name} scope="col">
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

function Cells({ line, names }: { line: Line; names: string[] }) {
  return (
    <>
      <th scope="row">{line.name}</th>
      {names.map((name) => {
        const { value, low, high } = line.figures[name] ?? {};
        return (
          <td key={name}>
            <span className={styles.value}>
              {line.signed && Number(value) > 0 && "+"}
              {formatFigure(value)}
            </span>
            {low != null && (
              <small>
                {" "}
                [{formatFigure(low)}, {formatFigure(high)}]
              </small>
            )}
          </td>
        );
      })}
    </>
  );
}
