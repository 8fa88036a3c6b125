import { useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Card, Loaded, Table } from "@/components";
import { formatNumber, formatPercent, plural } from "@/lib/format";

import { BlockButton } from "./BlockButton";
import styles from "./report.module.css";

export function CuratorsWork() {
  const query = useQuery({
    queryKey: ["curators' work"],
    queryFn: () => unwrap(api.GET("/api/evaluations/curators/")),
  });
  return (
    <Loaded query={query}>
      {(work) => (
        <div className={styles.plots}>
          <ByRank {...work} />
          <Rejected names={work.rejected_names} />
        </div>
      )}
    </Loaded>
  );
}

function ByRank(work: Schemas["CuratorsWork"]) {
  const rows = [
    ...work.by_rank.map((count, at) => [`Accepted in place ${at + 1}`, count, true] as const),
    ["Another record", work.other_record, false],
    ["Edition not determined", work.study_only, false],
    ["None of these", work.none_of_these, false],
    ["Not in the registry", work.unregistered, false],
    ["Not a dataset", work.not_a_dataset, false],
  ] as const;
  const total = rows.reduce((sum, [, count]) => sum + count, 0);
  return (
    <Card
      title="Acceptance by rank"
      description={
        total > 0
          ? `What curators have made of ${plural(total, "suggested mention")}, in the whole library.`
          : "This fills as curators decide on suggestions."
      }
    >
      {total > 0 && (
        <table className={styles.ranks} aria-label="Acceptance by rank">
          <tbody>
            {rows.map(([name, count, offered]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>
                  <svg aria-hidden data-offered={offered || undefined}>
                    <rect width={`${(100 * count) / total}%`} height="100%" rx={2} />
                  </svg>
                </td>
                <td>{formatPercent(count / total)}</td>
                <td className="muted">{formatNumber(count)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Card>
  );
}

function Rejected({ names }: { names: Schemas["RejectedName"][] }) {
  const admin = useUser().role === "admin";
  return (
    <Card
      title="Names most often rejected"
      description={`Curators have called ${names.length > 0 ? "these" : "no name"} “not a dataset”.`}
    >
      {names.length > 0 && (
        <Table label="Names most often rejected" className={styles.compact}>
          <thead>
            <tr>
              <th scope="col">Name</th>
              <th scope="col" data-numeric>
                Papers
              </th>
              <th scope="col" data-numeric>
                Mentions rejected
              </th>
            </tr>
          </thead>
          <tbody>
            {names.map(({ feature, papers, rejected_mentions, judged, blocked }) => (
              <tr key={feature}>
                <th scope="row">
                  {feature} {blocked && <Badge>Blocked</Badge>}
                  {admin && !blocked && <BlockButton name={feature} />}
                </th>
                <td data-numeric>{formatNumber(papers)}</td>
                <td data-numeric>
                  {formatNumber(rejected_mentions)} of {formatNumber(judged)}
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}
