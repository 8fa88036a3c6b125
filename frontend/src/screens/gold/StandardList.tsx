import { Link } from "react-router";

import type { Schemas } from "@/api/client";
import { Badge, Loaded, ProgressBar, Row, Table } from "@/components";
import { formatNumber } from "@/lib/format";
import { NoStandardYet } from "@/shared/gold/NoStandardYet";
import { useStandards } from "@/shared/gold/queries";

import styles from "./gold.module.css";

export function StandardList() {
  return (
    <Loaded query={useStandards()}>{(all) => (all.length > 0 ? <Standards all={all} /> : <NoStandardYet />)}</Loaded>
  );
}

function Standards({ all }: { all: Schemas["GoldStandard"][] }) {
  return (
    <Table label="Gold standards">
      <thead>
        <tr>
          <th scope="col">Name</th>
          <th scope="col">Labels</th>
          <th scope="col">Papers that count</th>
          <th scope="col" data-numeric>
            To settle
          </th>
          <th scope="col" data-numeric>
            Versions
          </th>
        </tr>
      </thead>
      <tbody>
        {all.map((standard) => (
          <tr key={standard.id}>
            <td>
              <Row>
                <Link className={styles.title} to={`/gold/${standard.id}`}>
                  {standard.name}
                </Link>
                {standard.assisted && <Badge tone="warning">Assisted</Badge>}
                {standard.is_sample && <Badge tone="special">Sample</Badge>}
              </Row>
            </td>
            <td className="muted">{standard.labelled_by.join(", ") || "–"}</td>
            <td>
              <Row>
                <ProgressBar
                  label="Papers that count"
                  value={standard.settled / (standard.paper_count || 1)}
                  className={styles.bar}
                />
                {formatNumber(standard.settled)} of {formatNumber(standard.paper_count)}
              </Row>
            </td>
            <td data-numeric>{standard.open_disagreements || "–"}</td>
            <td data-numeric>{standard.versions.length || "–"}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
