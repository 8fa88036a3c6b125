import { Check, ChevronDown, ChevronRight, CircleDashed, CircleDot, type LucideIcon, Plus, X } from "lucide-react";
import { type ComponentProps, useLayoutEffect, useRef } from "react";

import { IconButton } from "@/components";
import { formatNumber, plural } from "@/lib/format";

import { useCardCursor } from "../desk/cardCursor";
import { useDialog } from "../desk/dialog";
import { useMentions } from "../desk/mentions";
import { useView } from "../desk/view";
import { type Card, lookOfCard } from "../model/cards";
import { CITED } from "../model/stops";
import sidebar from "../sidebar/sidebar.module.css";
import styles from "./cards.module.css";

const LOOKS: Record<string, { state: string; icon: LucideIcon }> = {
  open: { state: "open", icon: CircleDot },
  accepted: { state: "decided", icon: Check },
  rejected: { state: "dismissed", icon: X },
};
const DOUBTFUL = { state: "doubtful", icon: CircleDashed };

/** What the paper most often calls a study of the registry: "SOEP" for "Sozio-oekonomisches Panel (SOEP)". */
function shortName({ mentions, name, insteadName, proposal }: Card): string {
  if (insteadName || !proposal.record_count) return insteadName || name;
  const spellings = [...Map.groupBy(mentions, ({ words }) => words)];
  const [commonest] = spellings.sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a.length - b.length);
  return commonest?.[0] ?? name;
}

export function CardList() {
  const { cards } = useMentions();
  const { card, atCited, choose } = useCardCursor();
  const { visitDoubtful, setVisitDoubtful } = useView();
  const { openDialog } = useDialog();
  const { main = [], cited = [], doubtful = [] } = Object.groupBy(cards, ({ group }) => group);
  const isChosen = (one: Card) => one === card && !atCited;

  function chip(one: Card) {
    const { tone, label } = lookOfCard(one);
    const name = one.insteadName || one.name;
    return (
      <Chip
        key={one.key}
        {...(LOOKS[tone] ?? DOUBTFUL)}
        title={name}
        aria-pressed={isChosen(one)}
        onClick={() => choose(one.key)}
      >
        <strong>{shortName(one)}</strong> {one.mentions.length > 0 && formatNumber(one.mentions.length)}{" "}
        <span className="visually-hidden">{label}</span>
      </Chip>
    );
  }

  const citedLook = LOOKS[cited.some(({ open }) => open) ? "open" : "accepted"] ?? DOUBTFUL;
  return (
    <div className={styles.list}>
      <ul className={sidebar.features} aria-label="Studies">
        {main.map(chip)}
        {cited.length > 0 && (
          <Chip {...citedLook} aria-pressed={atCited} onClick={() => choose(CITED)}>
            {plural(cited.length, "cited title")}
          </Chip>
        )}
        {cited.filter(isChosen).map(chip)}
        {doubtful.length > 0 && (
          <Chip
            state="folded"
            icon={visitDoubtful ? ChevronDown : ChevronRight}
            title="Probably no datasets. They need no decision (d)"
            aria-expanded={visitDoubtful}
            onClick={() => setVisitDoubtful(!visitDoubtful)}
          >
            {formatNumber(doubtful.length)} doubtful
          </Chip>
        )}
        {doubtful.filter((one) => visitDoubtful || isChosen(one)).map(chip)}
      </ul>
      <IconButton
        label="Add a study that the text does not name (+)"
        icon={Plus}
        size="small"
        onClick={() => openDialog("add")}
      />
    </div>
  );
}

function Chip({
  state,
  icon: Icon,
  children,
  ...button
}: ComponentProps<"button"> & { state: string; icon: LucideIcon }) {
  const item = useRef<HTMLLIElement>(null);
  const chosen = button["aria-pressed"];
  useLayoutEffect(() => {
    if (chosen) item.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  return (
    <li ref={item}>
      <button type="button" data-state={state} {...button}>
        <Icon aria-hidden />
        {children}
      </button>
    </li>
  );
}
