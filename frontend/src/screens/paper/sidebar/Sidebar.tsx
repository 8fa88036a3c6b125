import type { ComponentType, MouseEvent } from "react";

import { Tabs } from "@/components";

import { StudiesPanel } from "../cards/StudiesPanel";
import { useOpenPaper } from "../desk/openPaper";
import { type Tab, useView } from "../desk/view";
import { ReferencesPanel } from "../references/ReferencesPanel";
import { FeaturesPanel } from "./FeaturesPanel";
import { HistoryPanel } from "./HistoryPanel";
import { MentionPanel } from "./MentionPanel";
import { Overrulings } from "./Overrulings";
import styles from "./sidebar.module.css";

const PANELS: Record<Tab, { label: string; Panel: ComponentType }> = {
  studies: { label: "By study", Panel: StudiesPanel },
  mention: { label: "By mention", Panel: MentionPanel },
  features: { label: "By feature", Panel: FeaturesPanel },
  references: { label: "References", Panel: ReferencesPanel },
  history: { label: "History", Panel: HistoryPanel },
};
const TABS = Object.entries(PANELS).map(([value, { label }]) => ({ value: value as Tab, label }));

export function Sidebar() {
  const { tab, setTab } = useView();
  const { Panel } = PANELS[tab];
  const { reader } = useOpenPaper();

  /** After a click, Enter must confirm the card, and not press the same button again. */
  function releaseFocus({ detail, target }: MouseEvent) {
    const pressed = detail > 0 && (target as Element).closest(tab === "studies" ? "button, a" : "[role=tab]");
    if (pressed) reader.current?.focus();
  }

  return (
    <aside className={styles.sidebar} aria-label="Decisions" onClick={releaseFocus}>
      <Overrulings />
      <Tabs label="View" tabs={TABS} value={tab} onChange={setTab}>
        <Panel />
      </Tabs>
    </aside>
  );
}
