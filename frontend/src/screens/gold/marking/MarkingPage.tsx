import { useQuery } from "@tanstack/react-query";

import { api, byId, unwrap } from "@/api/client";
import { ButtonLink, EmptyState, ErrorNotice, Loading, Page } from "@/components";
import { useRouteId } from "@/lib/useRouteId";
import { useTitle } from "@/lib/useTitle";
import { PaperText } from "@/reader";
import { titleOf } from "@/shared/papers/papers";

import { AssessorDesk } from "./AssessorDesk";

async function load(id: number) {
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
  // Static: the page holds the newest marks, and nothing fetched unasked may replace them.
  const query = useQuery({ queryKey: ["marking", id], queryFn: () => load(id), staleTime: "static", gcTime: 0 });
  useTitle(query.data && titleOf(query.data.marking.paper));
  if (query.error) {
    return (
      <Page width="narrow">
        <ErrorNotice error={query.error} onRetry={query.refetch} />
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
  return <AssessorDesk key={`${id} ${query.dataUpdatedAt}`} marking={marking} text={text} reload={query.refetch} />;
}
