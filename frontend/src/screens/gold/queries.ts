import { type QueryKey, useMutation, useQuery } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";

export type Standard = Schemas["GoldStandardDetail"];

export function useStandard(id: number) {
  return useQuery({
    queryKey: ["gold", "standard", id],
    queryFn: () => unwrap(api.GET("/api/gold/standards/{id}/", byId(id))),
    refetchInterval: 30_000,
  });
}

export const refreshGold = () => queryClient.invalidateQueries({ queryKey: ["gold"] });

/** Fetches afresh what an open page shows. An answer that is on its way may be out of date already. */
export async function loadAgain(queryKey: QueryKey): Promise<void> {
  await queryClient.cancelQueries({ queryKey });
  await queryClient.refetchQueries({ queryKey, type: "active" });
}

/** A change to a gold standard. It succeeds once the page shows its result. */
export function useStandardChange<T, R>(send: (input: T) => Promise<R>, onDone?: (result: R) => void) {
  return useMutation({
    mutationFn: send,
    async onSuccess(result) {
      await refreshGold();
      onDone?.(result);
    },
  });
}
