import { keepPreviousData, useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "@/api/client";
import { type Filters, refreshLibrary } from "@/shared/papers/papers";

export type Paper = Schemas["LibraryPaper"];

export const PAGE_SIZE = 50;
const WHILE_PROCESSING = 1200;
const AT_REST = 15_000;

const isProcessing = (paper: Paper) => paper.state !== "ready" && paper.state !== "failed";

/** The rows and the counts are fetched together, so that they never disagree for long. */
export function useLibrary(filters: Filters, page: number) {
  return useQuery({
    queryKey: ["papers", "library", filters, page],
    async queryFn({ signal }) {
      const [list, counts] = await Promise.all([
        unwrap(api.GET("/api/papers/", { params: { query: { ...filters, page, page_size: PAGE_SIZE } }, signal })),
        unwrap(api.GET("/api/papers/counts/", { params: { query: filters }, signal })),
      ]);
      return { ...list, counts };
    },
    placeholderData: keepPreviousData,
    refetchInterval: ({ state: { data } }) =>
      data?.counts.processing || data?.results.some(isProcessing) ? WHILE_PROCESSING : AT_REST,
  });
}

export async function actOn(body: Schemas["PaperSelectionRequest"]) {
  const done = await unwrap(api.POST("/api/papers/selection/", { body }));
  await refreshLibrary();
  return done;
}

export function useCurators() {
  const { data } = useQuery({ queryKey: ["users"], queryFn: () => unwrap(api.GET("/api/users/")), staleTime: 60_000 });
  return data?.filter(({ role }) => role !== "assessor") ?? [];
}
