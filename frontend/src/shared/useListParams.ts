import { useEffect, useEffectEvent, useState } from "react";
import { useSearchParams } from "react-router";

import { ApiError } from "@/api/errors";

/** A list's search, filters and page, kept in the address so that reload, back and bookmarks work. */
export function useListParams<T extends Record<string, string>>(defaults: T) {
  const [address, setAddress] = useSearchParams();
  // The router updates the address in a transition, too late for a text field, which would drop keystrokes.
  const [latest, setLatest] = useState({ address, query: address });
  if (latest.address !== address) setLatest({ address, query: new URLSearchParams(window.location.search) });
  const { query } = latest;

  function write(changes: Record<string, string | undefined>) {
    const next = new URLSearchParams(query);
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined || value === defaults[name]) next.delete(name);
      else next.set(name, value);
    }
    setLatest({ address, query: next });
    setAddress(next, { replace: true });
  }

  return {
    params: Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, query.get(name) ?? value])) as T,
    page: Math.max(1, Number.parseInt(query.get("page") ?? "") || 1),
    setParams: (changes: Partial<T>) => write({ ...changes, page: undefined }),
    setPage(page: number) {
      write({ page: page > 1 ? String(page) : undefined });
      document.getElementById("main")?.scrollTo(0, 0);
    },
  };
}

/** Goes back to the first page when the list has become too short for this one. */
export function usePageInRange(error: unknown, page: number, setPage: (page: number) => void): void {
  const beyondTheEnd = page > 1 && error instanceof ApiError && error.status === 404;
  const goBack = useEffectEvent(() => setPage(1));
  useEffect(() => {
    if (beyondTheEnd) goBack();
  }, [beyondTheEnd]);
}
