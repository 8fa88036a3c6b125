import { useQuery, useQueryClient } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";

export type Collection = Schemas["Collection"];
export type CollectionFile = Schemas["CollectionFile"];
export type Example = Schemas["ExampleCitation"];

export const isTraining = (collection?: Collection) =>
  collection?.training?.state === "queued" || collection?.training?.state === "running";

/** Follows a training until it ends. Queries for what it changes have `trained_at` in their key. */
export function useCollection(id: number) {
  return useQuery({
    queryKey: ["collections", id],
    queryFn: () => unwrap(api.GET("/api/collections/{id}/", byId(id))),
    refetchInterval: ({ state }) => (isTraining(state.data) ? 500 : false),
  });
}

export function useRefreshCollections() {
  const client = useQueryClient();
  return () => client.invalidateQueries({ queryKey: ["collections"] });
}
