import { Check, CircleDashed, CircleDot, CircleHelp, CircleMinus, type LucideIcon, X } from "lucide-react";

import { Badge, type Tone } from "@/components";
import { formatYears, plural } from "@/lib/format";
import type { Highlight, HighlightTone } from "@/reader";

import { type State, VERDICTS } from "./model/state";
import { lookOfStudy, type StudyState } from "./model/studyState";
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

const MOST_WAVES = 10;

/** "1996, 2000 · waves 44.3, 54.1". */
export function editionOf({ years, waves }: Pick<StudyState, "years" | "waves">): string {
  const named = waves.length > 0 && `${waves.length > 1 ? "waves" : "wave"} ${waves.join(", ")}`;
  const many = waves.length > MOST_WAVES && `${plural(waves.length, "wave")}, ${waves[0]} … ${waves.at(-1)}`;
  return [formatYears(years), many || named].filter(Boolean).join(" · ");
}

const MOST_RECORDS = 8;

export function StudySummary({ state, instead, titleOf }: { state: StudyState; instead?: string; titleOf?: TitleOf }) {
  const { verdict, dois } = state;
  return (
    <div className={styles.summary}>
      <VerdictBadge {...lookOfStudy(state)} />
      {state.instead && <p>In its place: {instead || "another study"}</p>}
      {editionOf(state) && <p>{editionOf(state)}</p>}
      {dois.slice(0, MOST_RECORDS).map((doi) => (
        <p key={doi}>
          {titleOf?.(doi) !== doi && titleOf?.(doi)} <span className="muted">{doi}</span>
        </p>
      ))}
      {dois.length > MOST_RECORDS && <p>And {plural(dois.length - MOST_RECORDS, "more record")}.</p>}
      {verdict === "confirmed" && !dois.length && <p className="muted">No record ticked</p>}
    </div>
  );
}
