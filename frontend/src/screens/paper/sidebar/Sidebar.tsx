import type { ComponentType } from "react";

import { Tabs } from "@/components";

import { type Tab, useView } from "../desk/view";
import { ReferencesPanel } from "../references/ReferencesPanel";
import { FeaturesPanel } from "./FeaturesPanel";
import { HistoryPanel } from "./HistoryPanel";
import { MentionPanel } from "./MentionPanel";
import { Overrulings } from "./Overrulings";
import styles from "./sidebar.module.css";

const PANELS: Record<Tab, { label: string; Panel: ComponentType }> = {
  mention: { label: "By mention", Panel: MentionPanel },
  features: { label: "By feature", Panel: FeaturesPanel },
  references: { label: "References", Panel: ReferencesPanel },
  history: { label: "History", Panel: HistoryPanel },
};
const TABS = Object.entries(PANELS).map(([value, { label }]) => ({ value: value as Tab, label }));

export function Sidebar() {
  const { tab, setTab } = useView();
  const { Panel } = PANELS[tab];
  return (
    <aside className={styles.sidebar} aria-label="Decisions">
      <Overrulings />
      <Tabs label="View" tabs={TABS} value={tab} onChange={setTab}>
        <Panel />
      </Tabs>
    </aside>
  );
}
