import { useQuery } from "@tanstack/react-query";
import { Scale } from "lucide-react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { ButtonLink, Card, Loaded, Table } from "@/components";
import { formatFigure } from "@/lib/format";

import type { Standard } from "../queries";

const COLUMNS = ["Papers", "Span F1", "With exact ends", "Same records", "Cohen’s κ"];

export function AgreementCard({ standard, admin }: { standard: Standard; admin: boolean }) {
  const complete = standard.papers.flatMap(({ markings }) => markings).filter((one) => one.complete).length;
  const query = useQuery({
    queryKey: ["gold", "agreement", standard.id, complete],
    queryFn: () => unwrap(api.GET("/api/gold/standards/{id}/agreement/", byId(standard.id))),
  });
  const review = admin && Boolean(query.data?.pairs.length) && (
    <ButtonLink icon={Scale} to={`/gold/${standard.id}/disagreements`}>
      Disagreements
    </ButtonLink>
  );
  return (
    <Card
      title="Agreement"
      aria-label="Agreement"
      description="Between assessors, before any ruling. Span F1 is about where the mentions are; κ and α are about the records of those that both have marked."
      actions={review}
    >
      <Loaded query={query}>
        {(agreement) =>
          agreement.pairs.length > 0 ? (
            <Figures {...agreement} />
          ) : (
            <p className="muted">It is measured once two assessors have completed the same paper.</p>
          )
        }
      </Loaded>
    </Card>
  );
}

function Figures({ pairs, alpha, alpha_masi }: Schemas["Agreement"]) {
  return (
    <>
      <Table label="Agreement of each pair">
        <thead>
          <tr>
            <th scope="col">Assessors</th>
            {COLUMNS.map((column) => (
              <th key={column} scope="col" data-numeric>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {pairs.map((pair, at) => (
            <tr key={at}>
              <th scope="row">
                {pair.first} and {pair.second}
              </th>
              <td data-numeric>{pair.papers}</td>
              <td data-numeric>{formatFigure(pair.span_f1)}</td>
              <td data-numeric>{formatFigure(pair.exact_span_f1)}</td>
              <td data-numeric>
                {pair.same_links} of {pair.links}
              </td>
              <td data-numeric>{formatFigure(pair.kappa)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {alpha === null ? (
        <p className="muted">κ and α need shared mentions with at least two different answers.</p>
      ) : (
        <p>
          Krippendorff’s α over all assessors is <strong>{formatFigure(alpha)}</strong>, and{" "}
          <strong>{formatFigure(alpha_masi)}</strong> with partial credit for overlapping sets of records (MASI).
        </p>
      )}
    </>
  );
}
