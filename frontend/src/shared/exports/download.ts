import { api, unwrap } from "@/api/client";
import type { paths } from "@/api/schema";

import type { Format } from "./formats";

type Query = NonNullable<paths["/api/export/"]["get"]["parameters"]["query"]>;

export type Scope = { papers: number[] } | { filters: Query };

export interface Choice {
  format: Format;
  studies: boolean;
  suggestions: boolean;
}

/** The saved file's name, or null if it would have held no link. */
export async function download(scope: Scope, choice: Choice, signal: AbortSignal): Promise<string | null> {
  const call = request(scope, choice, signal);
  const file = await unwrap<Blob>(call);
  const { headers } = (await call).response;
  if (headers.get("DataRefs-Linked-Papers") === "0" && !choice.suggestions && choice.format !== "html") return null;
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: fileName(headers.get("Content-Disposition") ?? ""),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return link.download;
}

function request(scope: Scope, choice: Choice, signal: AbortSignal) {
  const options = { parseAs: "blob", signal } as const;
  if ("filters" in scope) {
    return api.GET("/api/export/", { params: { query: { ...scope.filters, ...choice } }, ...options });
  }
  const [id, ...others] = scope.papers;
  return id === undefined || others.length
    ? api.POST("/api/export/", { body: { papers: scope.papers, ...choice }, ...options })
    : api.GET("/api/papers/{id}/export/", { params: { path: { id }, query: choice }, ...options });
}

function fileName(disposition: string): string {
  const [, plain, encoded = ""] = /filename="(.*)"|filename\*=utf-8''(.*)/.exec(disposition) ?? [];
  return plain ?? decodeURIComponent(encoded);
}
