import { useRef } from "react";

import { queryClient } from "@/api/queryClient";

/**
 * Runs an action, unless a mutation that its last run began is still under way. `isPending` cannot do this: it reaches
 * the page only with the next render, and a second Enter may come before that.
 */
export function useOneAtATime(): (act: () => void) => void {
  const begun = useRef<ReturnType<typeof pending>>([]);
  return (act) => {
    const before = pending();
    if (before.some((mutation) => begun.current.includes(mutation))) return;
    act();
    begun.current = pending().filter((mutation) => !before.includes(mutation));
  };
}

const pending = () => queryClient.getMutationCache().findAll({ status: "pending" });
