import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "react-router";

import { api, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import type { paths } from "@/api/schema";
import { toast } from "@/components";

export type Filters = NonNullable<paths["/api/papers/counts/"]["get"]["parameters"]["query"]>;

export const titleOf = (paper: Pick<Schemas["Paper"], "title" | "file_name">): string => paper.title || paper.file_name;

export function refreshLibrary(): Promise<unknown> {
  return Promise.all(["papers", "status", "samples"].map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}

/** Opens the paper to review next. */
export function useNextPaper(query: Filters & { after?: number } = {}) {
  const navigate = useNavigate();
  return useMutation({
    mutationFn: () => unwrap(api.GET("/api/papers/next/", { params: { query } })),
    onSuccess: ({ id }) => (id === null ? toast.info("No paper is waiting for you.") : navigate(`/papers/${id}`)),
    onError: toast.error,
  });
}
