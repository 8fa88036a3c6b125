import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { toast } from "@/components";

export type Registry = Schemas["Registry"];
export type Source = Schemas["Source"];
export type Load = Schemas["Load"];

export const isActive = (load: Load): boolean => load.state === "queued" || load.state === "running";

export function useRegistry() {
  const client = useQueryClient();
  const query = useQuery({
    queryKey: ["registry"],
    queryFn: () => unwrap(api.GET("/api/registry/")),
    refetchInterval: ({ state: { data } }) => (data?.indexing || data?.loads.some(isActive) ? 1000 : 30_000),
  });
  // The other screens learn the registry's size from the status.
  const indexing = query.data?.indexing;
  useEffect(() => void client.invalidateQueries({ queryKey: ["status"] }), [client, indexing]);
  return query;
}

/** A change to the registry. It stays pending until the page shows its outcome. */
export function useRegistryChange<Input = void, Output = unknown>(
  change: (input: Input) => Promise<Output>,
  { showsOwnError = false } = {},
) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => client.invalidateQueries({ queryKey: ["registry"] }),
    onError: showsOwnError ? undefined : toast.error,
  });
}

export function startHarvest(name: string, full = false) {
  return unwrap(api.POST("/api/registry/sources/{name}/harvest/", { params: { path: { name } }, body: { full } }));
}
