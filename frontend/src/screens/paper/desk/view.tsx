import { type PropsWithChildren, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";

export type Tab = "mention" | "features" | "references" | "history";

/** How the curator has chosen to work. */
interface View {
  tab: Tab;
  setTab: (tab: Tab) => void;
  /** A decision stands for the like mentions too. The browser remembers this. */
  together: boolean;
  setTogether: (on: boolean) => void;
  /** Stepping stops at doubtful mentions too. */
  visitDoubtful: boolean;
  setVisitDoubtful: (on: boolean) => void;
}

const TOGETHER_KEY = "datarefs.decide-like-mentions";

const [ViewContext, useView] = requiredContext<View>("View");
export { useView };

export function ViewProvider({ children }: PropsWithChildren) {
  const [tab, setTab] = useState<Tab>(new URLSearchParams(location.search).has("reference") ? "references" : "mention");
  const [together, showTogether] = useState(() => localStorage.getItem(TOGETHER_KEY) !== null);
  const [visitDoubtful, setVisitDoubtful] = useState(false);

  function setTogether(on: boolean) {
    showTogether(on);
    if (on) localStorage.setItem(TOGETHER_KEY, "yes");
    else localStorage.removeItem(TOGETHER_KEY);
  }

  const view = { tab, setTab, together, setTogether, visitDoubtful, setVisitDoubtful };
  return <ViewContext value={view}>{children}</ViewContext>;
}
