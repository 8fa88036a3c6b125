import { Check, CircleDashed, CircleDot, CircleHelp, CircleMinus, type LucideIcon, X } from "lucide-react";

import { Badge, type Tone } from "@/components";
import type { Highlight, HighlightTone } from "@/reader";

import { type State, VERDICTS } from "./model/state";
import styles from "./paper.module.css";

export type TitleOf = (doi: string) => string | undefined;

const BADGES: Record<HighlightTone, { tone: Tone; icon: LucideIcon }> = {
  open: { tone: "warning", icon: CircleDot },
  accepted: { tone: "success", icon: Check },
  rejected: { tone: "neutral", icon: X },
  unmatched: { tone: "danger", icon: CircleHelp },
  unregistered: { tone: "special", icon: CircleMinus },
  doubtful: { tone: "neutral", icon: CircleDashed },
};

export function VerdictBadge({ tone, label }: Pick<Highlight, "tone" | "label">) {
  return <Badge {...BADGES[tone]}>{label}</Badge>;
}

export function StateSummary({ state, titleOf }: { state: State; titleOf?: TitleOf }) {
  const line = (doi: string, prefix = "") => (
    <p key={doi}>
      {prefix}
      {titleOf?.(doi) !== doi && titleOf?.(doi)} <span className="muted">{doi}</span>
    </p>
  );
  return (
    <div className={styles.summary}>
      <VerdictBadge {...VERDICTS[state.verdict]} />
      {state.accepted.map((doi) => line(doi))}
      {state.verdict === "open" && state.rejected.map((doi) => line(doi, "Rejected: "))}
      {state.note && <p className={styles.note}>{state.note}</p>}
    </div>
  );
}
