import type { ReactNode } from "react";
import { Link } from "react-router";

import { Button, Card, Table } from "@/components";
import { formatFigure, formatLanguage, formatNumber } from "@/lib/format";

import { useKept } from "./keptPlace";
import { methodName, type Report, type Result, type Unit } from "./model";
import styles from "./report.module.css";

const COUNTS = { found: "Found", false: "False", missed: "Missed" } as const;
const FIGURES = {
  detection_precision: "Precision",
  detection_recall: "Recall",
  matching_f: "Matching",
  both_f: "Both F",
};
const KINDS: Record<string, string> = {
  abbreviation: "Abbreviation",
  phrase: "Phrase",
  alias: "Alias",
  known_study: "Known study",
  identifier: "DOI or archive number",
  context: "Found by its context",
};
const AT_FIRST = 8;

export function Breakdowns({ report, results, unit }: { report: Report; results: Result[]; unit: Unit }) {
  const titles = new Map(report.papers.map(({ id, title }) => [`${id}`, title]));
  return (
    <Card
      title="Breakdowns"
      description={`By ${unit}; precision and recall are those of detection. A missed dataset has no kind of feature. Papers with the most mistakes come first.`}
    >
      <Breakdown results={results} by="by_language" heading="Language" nameOf={formatLanguage} />
      <Breakdown results={results} by="by_kind" heading="Kind of feature" nameOf={(kind) => KINDS[kind] ?? kind} />
      <Breakdown
        results={results}
        by="by_paper"
        heading="Paper"
        nameOf={(id) => <Link to={`/papers/${id}`}>{titles.get(id)}</Link>}
      />
    </Card>
  );
}

interface Props {
  results: Result[];
  by: "by_language" | "by_kind" | "by_paper";
  heading: string;
  nameOf: (key: string) => ReactNode;
}

function Breakdown({ results, by, heading, nameOf }: Props) {
  const [all, setAll] = useKept(`all ${by}`, false);
  const rows = results.flatMap((result) => result[by].map((row) => ({ ...row, method: result.method })));
  const groups = [...new Set(rows.map(({ key }) => key))].map((key) => rows.filter((row) => row.key === key));
  const mistakes = ([first]: typeof rows) =>
    first ? first.counts.false + first.counts.missed + first.counts.found - first.counts.matched : 0;
  if (by === "by_paper") groups.sort((one, other) => mistakes(other) - mistakes(one));
  if (groups.length === 0) return null;
  return (
    <>
      <Table label={`By ${heading.toLowerCase()}`} className={styles.breakdown}>
        <thead>
          <tr>
            <th scope="col">{heading}</th>
            <th scope="col">Method</th>
            {Object.values({ ...COUNTS, ...FIGURES }).map((name) => (
              <th key={name} scope="col" data-numeric>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        {groups.map((group, index) => (
          <tbody key={group[0]?.key} className={all || index < AT_FIRST ? undefined : styles.printOnly}>
            {group.map(({ key, method, counts, figures }, at) => (
              <tr key={method}>
                {at === 0 && (
                  <th scope="rowgroup" rowSpan={group.length}>
                    {nameOf(key)}
                  </th>
                )}
                <td className={styles.method}>{methodName(method)}</td>
                {(["found", "false", "missed"] as const).map((name) => (
                  <td key={name} data-numeric>
                    {by === "by_kind" && name === "missed" ? "–" : formatNumber(counts[name])}
                  </td>
                ))}
                {Object.keys(FIGURES).map((name) => (
                  <td key={name} data-numeric>
                    {formatFigure(figures[name])}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </Table>
      {!all && groups.length > AT_FIRST && (
        <Button className={styles.more} size="small" onClick={() => setAll(true)}>
          Show all {groups.length}
        </Button>
      )}
    </>
  );
}
