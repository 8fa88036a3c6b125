import { queryOptions, useQuery } from "@tanstack/react-query";

import { api, unwrap } from "@/api/client";

/** The papers that are assigned to the user for marking. */
export const queueQuery = queryOptions({
  queryKey: ["gold", "queue"],
  queryFn: () => unwrap(api.GET("/api/gold/queue/")),
});

export function useStandards() {
  return useQuery({ queryKey: ["gold", "standards"], queryFn: () => unwrap(api.GET("/api/gold/standards/")) });
}
