import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";

import { api, byId, unwrap } from "@/api/client";
import { ButtonLink, EmptyState, ErrorNotice, Loading, Page } from "@/components";
import { useStore } from "@/lib/store";
import { useRouteId } from "@/lib/useRouteId";
import { useTitle } from "@/lib/useTitle";
import { PaperText } from "@/reader";
import { titleOf } from "@/shared/papers/papers";

import { type LoadedMarking, markingKey, useMarkOutbox } from "../outbox/markOutbox";
import { Refusal } from "../outbox/Refusal";
import { AssessorDesk } from "./AssessorDesk";
import { DeskProvider } from "./desk/DeskProvider";

async function load(id: number): Promise<LoadedMarking> {
  for (;;) {
    const marking = await unwrap(api.GET("/api/gold/markings/{id}/", byId(id)));
    const content = marking.text_revision ? await unwrap(api.GET("/api/gold/markings/{id}/text/", byId(id))) : null;
    // Else the text was corrected between the two answers.
    if (!content || content.revision === marking.text_revision) {
      return { marking, text: content && new PaperText(content) };
    }
  }
}

export default function MarkingPage() {
  const id = useRouteId();
  const query = useQuery({ queryKey: markingKey(id), queryFn: () => load(id), staleTime: Infinity, gcTime: 0 });
  const outbox = useMarkOutbox();
  const { entries } = useStore(outbox.contents);
  const unsaved = useMemo(() => entries.filter(({ marking }) => marking === id), [entries, id]);
  useTitle(query.data && titleOf(query.data.marking.paper));
  if (query.error && !query.data) {
    const refused = unsaved.find(({ obstacle }) => obstacle);
    return (
      <Page width="narrow">
        <ErrorNotice error={query.error} onRetry={query.refetch} />
        {refused && <Refusal outbox={outbox} entry={refused} />}
      </Page>
    );
  }
  if (!query.data) return <Loading label="Opening the paper…" />;
  const { marking, text } = query.data;
  if (!text) {
    return (
      <EmptyState level={1} title="This paper has not been read" actions={<ButtonLink to="/gold">Back</ButtonLink>}>
        {marking.paper.error || "It is waiting for a worker. Try again in a moment."}
      </EmptyState>
    );
  }
  return (
    <DeskProvider key={id} marking={marking} text={text} unsaved={unsaved} reload={query.refetch}>
      <AssessorDesk />
    </DeskProvider>
  );
}
