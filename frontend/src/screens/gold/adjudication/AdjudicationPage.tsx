import { useQuery } from "@tanstack/react-query";
import { Handshake } from "lucide-react";

import { api, byId, unwrap } from "@/api/client";
import { EmptyState, ErrorNotice, Loading, Page, PageHeader } from "@/components";
import { useStore } from "@/lib/store";
import { useRouteId } from "@/lib/useRouteId";

import { Refusal } from "../outbox/Refusal";
import { disagreementsKey, useRulingOutbox } from "../outbox/rulingOutbox";
import { useStandard } from "../queries";
import { Adjudication } from "./Adjudication";

export default function AdjudicationPage() {
  const id = useRouteId();
  const query = useQuery({
    queryKey: disagreementsKey(id),
    queryFn: () => unwrap(api.GET("/api/gold/standards/{id}/disagreements/", byId(id))),
    staleTime: Infinity,
    gcTime: 0,
  });
  const outbox = useRulingOutbox();
  const unsaved = useStore(outbox.contents).entries.filter(({ standard }) => standard === id);
  const refused = unsaved.find(({ obstacle }) => obstacle);
  return (
    <Page>
      <PageHeader
        title="Disagreements"
        back={{ to: `/gold/${id}`, label: useStandard(id).data?.name ?? "Gold standard" }}
      />
      <ErrorNotice error={query.error} onRetry={query.refetch} />
      {refused && <Refusal outbox={outbox} entry={refused} reload={query.refetch} />}
      {query.isPending && <Loading />}
      {query.data?.disagreements.length === 0 && (
        <EmptyState icon={Handshake} title="There is nothing to settle">
          Disagreements appear here once all assessors of a paper have completed it.
        </EmptyState>
      )}
      {query.data && query.data.disagreements.length > 0 && (
        <Adjudication key={id} standard={id} loaded={query.data} unsaved={unsaved} />
      )}
    </Page>
  );
}
