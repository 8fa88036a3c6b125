import { type PropsWithChildren, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";

/** The views in which a curator decides. */
const WAYS = ["studies", "mention", "features"] as const;

type Way = (typeof WAYS)[number];
export type Tab = Way | "references" | "history";

/** How the curator has chosen to work. */
interface View {
  tab: Tab;
  setTab: (tab: Tab) => void;
  /** The last of the views for deciding that was chosen. The browser remembers it. */
  way: Way;
  nextWay: () => void;
  /** A decision stands for the like mentions too. The browser remembers this. */
  together: boolean;
  setTogether: (on: boolean) => void;
  /** Stepping stops at doubtful mentions too. */
  visitDoubtful: boolean;
  setVisitDoubtful: (on: boolean) => void;
}

const WAY_KEY = "datarefs.view";
const TOGETHER_KEY = "datarefs.decide-like-mentions";

const [ViewContext, useView] = requiredContext<View>("View");
export { useView };

export function ViewProvider({ children }: PropsWithChildren) {
  const [way, setWay] = useState(() => WAYS.find((one) => one === localStorage.getItem(WAY_KEY)) ?? "studies");
  const [tab, showTab] = useState<Tab>(new URLSearchParams(location.search).has("reference") ? "references" : way);
  const [together, showTogether] = useState(() => localStorage.getItem(TOGETHER_KEY) !== null);
  const [visitDoubtful, setVisitDoubtful] = useState(false);

  function setTogether(on: boolean) {
    showTogether(on);
    if (on) localStorage.setItem(TOGETHER_KEY, "yes");
    else localStorage.removeItem(TOGETHER_KEY);
  }

  function setTab(to: Tab) {
    showTab(to);
    if (to === "references" || to === "history") return;
    setWay(to);
    localStorage.setItem(WAY_KEY, to);
  }
  const nextWay = () => setTab(tab === way ? (WAYS[WAYS.indexOf(way) + 1] ?? "studies") : way);

  const view = { tab, setTab, way, nextWay, together, setTogether, visitDoubtful, setVisitDoubtful };
  return <ViewContext value={view}>{children}</ViewContext>;
}
