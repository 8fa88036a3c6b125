import { queryOptions } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";

export type StudyChoice = Schemas["StudyChoice"];
export type Edition = Schemas["Edition"];

export const studySearch = (q: string) =>
  queryOptions({
    queryKey: ["studies", "search", q],
    queryFn: ({ signal }) => unwrap(api.GET("/api/studies/search/", { params: { query: { q } }, signal })),
    staleTime: 10_000,
  });

/** All of a study's records, with their years and waves. */
export const studyEditions = (study: number) =>
  queryOptions({
    queryKey: ["studies", "editions", study],
    queryFn: () => unwrap(api.GET("/api/studies/{id}/records/", byId(study))),
    staleTime: 60_000,
  });
