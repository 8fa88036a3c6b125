import { useMutation } from "@tanstack/react-query";
import { useLocation, useNavigate } from "react-router";

import { api, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import type { paths } from "@/api/schema";
import { toast } from "@/components";

export type Filters = NonNullable<paths["/api/papers/counts/"]["get"]["parameters"]["query"]>;

export const titleOf = (paper: Pick<Schemas["Paper"], "title" | "file_name">): string => paper.title || paper.file_name;

export function refreshLibrary(): Promise<unknown> {
  return Promise.all(["papers", "status", "samples"].map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}

/**
 * The library as the curator left it. A link to a paper passes `state` on, which lasts through a reload and Back.
 * A paper that was opened from elsewhere has no filters.
 */
export function useLibraryPlace() {
  const location = useLocation();
  const passed = location.state as { library?: string } | null;
  const search = location.pathname === "/" ? location.search : (passed?.library ?? "");
  const filters = Object.fromEntries([...new URLSearchParams(search)].filter(([, value]) => value)) as Filters;
  return { address: `/${search}`, filters, state: { library: search } };
}

/** Opens the paper to review next, among those that pass the library's filters. */
export function useNextPaper({ after }: { after?: number } = {}) {
  const navigate = useNavigate();
  const { filters, state } = useLibraryPlace();
  const { q, mentions, uses, metadata, assignee, study } = filters;
  const none =
    q || mentions || uses || metadata || assignee || study
      ? "No further paper passes the library’s filters."
      : "No paper is waiting for you.";
  const query = { ...filters, after };
  return useMutation({
    mutationFn: () => unwrap(api.GET("/api/papers/next/", { params: { query } })),
    onSuccess: ({ id }) => (id === null ? toast.info(none) : navigate(`/papers/${id}`, { state })),
    onError: toast.error,
  });
}
