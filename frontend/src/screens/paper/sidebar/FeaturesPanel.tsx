import { Check, ChevronDown, ChevronUp, CircleDashed, CircleDot } from "lucide-react";
import { Fragment, useLayoutEffect, useRef } from "react";

import { IconButton } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { nextFrom } from "@/shared/desk/stepping";

import { RolePicker } from "../cards/RolePicker";
import { useCandidates } from "../desk/candidates";
import { useCursor } from "../desk/cursor";
import { useDeciding } from "../desk/deciding";
import { useStepping } from "../desk/stepping";
import type { Feature } from "../model/groups";
import { isOpen, type Mention } from "../model/mentions";
import { Candidates } from "./Candidates";
import { LostDecisions } from "./LostDecisions";
import { AllDecided, DoubtfulSwitch, NoMentions } from "./notices";
import styles from "./sidebar.module.css";
import { Verdicts } from "./Verdicts";

const ICONS = { open: CircleDot, decided: Check, doubtful: CircleDashed };

/** The thesis's second workflow: six candidates stand for all mentions of a name. */
export function FeaturesPanel() {
  const { current } = useCursor();
  const { features } = useStepping();
  const deciding = useDeciding();
  const chosen = features.find(({ name }) => name === current?.feature);
  if (!current || !chosen) return <NoMentions />;
  const editions = [...new Set(deciding.targets.map(({ edition }) => edition).filter(Boolean))];
  return (
    <>
      <ul className={styles.features} aria-label="Features">
        {features.map((feature) => (
          <Chip key={feature.name} feature={feature} chosen={feature === chosen} />
        ))}
      </ul>
      <FeatureHead feature={chosen} current={current} editions={editions} />
      <Fragment key={chosen.name}>
        <div className={styles.scrolling}>
          <LostDecisions />
          <AllDecided />
          <Candidates query={[chosen.name, ...editions].join(" ")} />
          <DoubtfulSwitch />
        </div>
        <Verdicts />
      </Fragment>
    </>
  );
}

function Chip({ feature: { name, mentions }, chosen }: { feature: Feature; chosen: boolean }) {
  const { goTo } = useCursor();
  const item = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    if (chosen) item.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  const open = mentions.find(isOpen);
  const state = open ? "open" : mentions.every(({ doubtful }) => doubtful) ? "doubtful" : "decided";
  const Icon = ICONS[state];
  return (
    <li ref={item}>
      <button
        type="button"
        title={name}
        data-state={state}
        aria-pressed={chosen}
        onClick={() => goTo(open ?? mentions[0])}
      >
        <Icon aria-hidden />
        <strong>{name}</strong> {formatNumber(mentions.length)} <span className="visually-hidden">{state}</span>
      </button>
    </li>
  );
}

interface HeadProps {
  feature: Feature;
  current: Mention;
  editions: string[];
}

function FeatureHead({ feature: { name, mentions }, current, editions }: HeadProps) {
  const { goTo } = useCursor();
  const { candidates } = useCandidates();
  const { targets } = useDeciding();
  const step = (direction: 1 | -1) => goTo(nextFrom(mentions, current, direction));
  return (
    <div className={styles.head}>
      <div className={styles.headline}>
        <h2 title={name}>{name}</h2>
        <RolePicker compact />
        <span className={styles.standing}>
          {formatNumber(mentions.indexOf(current) + 1)} of {formatNumber(mentions.length)}
        </span>
        <IconButton label="Its previous mention" icon={ChevronUp} size="small" onClick={() => step(-1)} />
        <IconButton label="Its next mention" icon={ChevronDown} size="small" onClick={() => step(1)} />
      </div>
      <p className={styles.reach} role="status">
        {targets.length
          ? `A decision here stands for ${plural(targets.length, "mention")}.`
          : "All its mentions are decided. Change them one by one, or undo."}
        {editions.length > 1 && candidates.length > 0 && (
          <strong title={editions.join("\n")}> They differ in years, waves or places.</strong>
        )}
      </p>
    </div>
  );
}
