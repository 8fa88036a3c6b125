import { queryOptions } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { queryClient } from "@/api/queryClient";
import type { Reference } from "@/shared/references/model";

export const bibliographyQuery = (id: number) =>
  queryOptions({
    queryKey: ["papers", id, "references"],
    queryFn: ({ signal }) => unwrap(api.GET("/api/papers/{id}/references/", { ...byId(id), signal })),
  });

export type Changes = ReturnType<typeof changesTo>;

/** Each shows the bibliography that the server answers with. After a conflict, the present one is fetched. */
export function changesTo(id: number) {
  const { queryKey } = bibliographyQuery(id);
  async function show(answer: Promise<Schemas["Bibliography"]>): Promise<Reference[]> {
    try {
      const bibliography = await answer;
      await queryClient.cancelQueries({ queryKey });
      queryClient.setQueryData(queryKey, bibliography);
      return bibliography.references;
    } catch (error) {
      if (error instanceof ApiError && error.status === 409) await queryClient.invalidateQueries({ queryKey });
      throw error;
    }
  }
  const path = (entry: Reference) => ({ id, reference: entry.id });
  const to = <T>(entry: Reference, body: T) => ({
    params: { path: path(entry) },
    body: { version: entry.version, ...body },
  });
  const route = "/api/papers/{id}/references/{reference}/";

  return {
    add: (body: Schemas["NewReferenceRequest"]) =>
      show(unwrap(api.POST("/api/papers/{id}/references/", { ...byId(id), body }))),
    mend: (entry: Reference, wording: Omit<Schemas["MendedReferenceRequest"], "version">) =>
      show(unwrap(api.PUT(route, to(entry, wording)))),
    split: (entry: Reference, parts: string[]) => show(unwrap(api.POST(`${route}split/`, to(entry, { parts })))),
    merge: (entry: Reference, { id, version }: Reference) =>
      show(unwrap(api.POST(`${route}merge/`, to(entry, { following: { id, version } })))),
    restore: (entry: Reference) => show(unwrap(api.POST(`${route}restore/`, to(entry, {})))),
    remove: (entry: Reference) =>
      show(unwrap(api.DELETE(route, { params: { path: path(entry), query: { version: entry.version } } }))),
  };
}
