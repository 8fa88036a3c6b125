import { Kbd } from "@/components";

import { useCardCursor } from "../desk/cardCursor";
import { useCardDeciding } from "../desk/cardDeciding";
import { ROLE_ORDER, ROLES } from "../model/studyState";
import styles from "./cards.module.css";

/** The role of the chosen card's study. Beside a mention, `compact`, it shows whether a person has given it. */
export function RolePicker({ compact = false }: { compact?: boolean }) {
  const { card } = useCardCursor();
  const { draftOf, setRole } = useCardDeciding();
  if (!card) return null;
  const shown = compact ? card.state.role || card.proposed.role : draftOf(card).state.role;
  const proposed = compact && !card.state.role;
  return (
    <div className={styles.roles} role="group" aria-label={`Role of ${card.name}`} data-compact={compact || undefined}>
      {ROLE_ORDER.map((role) => (
        <button
          key={role}
          type="button"
          title={`${ROLES[role].means}${proposed && role === shown ? " (proposed)" : ""}`}
          aria-pressed={role === shown && !proposed}
          data-proposed={(role === shown && proposed) || undefined}
          onClick={() => setRole(role)}
        >
          {ROLES[role].label} <Kbd>{ROLES[role].key}</Kbd>
        </button>
      ))}
    </div>
  );
}
