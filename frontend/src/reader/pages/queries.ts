import { queryOptions } from "@tanstack/react-query";

import { api, unwrap } from "@/api/client";

import type { Word } from "./places";

// A curator's and an assessor's original have different addresses, with the same routes below them.
type Original = "/api/papers/{id}/original/";
const FILLED_IN = { params: { path: { id: 0, number: 0 } } };

export const fetchFile = (url: string): Promise<ArrayBuffer> =>
  unwrap(api.GET(url as Original, { ...FILLED_IN, parseAs: "arrayBuffer" }));

export const pagesQuery = (url: string, revision: number) =>
  queryOptions({
    queryKey: ["pages", url, revision],
    queryFn: () => unwrap(api.GET(`${url}pages/` as `${Original}pages/`, FILLED_IN)),
    staleTime: Infinity,
    refetchOnReconnect: true,
  });

export const wordsQuery = (url: string, revision: number, page: number) =>
  queryOptions({
    queryKey: ["pages", url, revision, page],
    async queryFn(): Promise<Word[]> {
      const found = await unwrap(api.GET(`${url}pages/${page}/` as `${Original}pages/{number}/`, FILLED_IN));
      return found.revision === revision ? found.words : []; // else a colleague has just corrected the text
    },
    staleTime: Infinity,
    refetchOnReconnect: true,
  });
