import { Button, Kbd } from "@/components";

import { useCandidates } from "../desk/candidates";
import { useDeciding } from "../desk/deciding";
import { useDialog } from "../desk/dialog";
import { VERDICTS } from "../model/state";
import styles from "./sidebar.module.css";

const KEYS = [
  ["none_of_these", "n", "It is a dataset, but no candidate is right"],
  ["not_a_dataset", "x", "These words name no dataset"],
  ["unregistered", "r", "A dataset, but not in the registry"],
] as const;

export function Verdicts() {
  const { openDialog } = useDialog();
  const { unregistered } = useCandidates();
  const deciding = useDeciding();
  const disabled = !deciding.targets.length;
  const advised = unregistered && deciding.shown.verdict === "open" ? "unregistered" : null;
  return (
    <div className={styles.verdicts} role="group" aria-label="Other answers">
      {KEYS.map(([verdict, key, title]) => {
        const pressed = deciding.shown.verdict === verdict;
        const onClick = () => (pressed ? deciding.reopen() : deciding.conclude(verdict));
        return (
          <Button
            key={verdict}
            size="small"
            variant={verdict === advised ? "primary" : "secondary"}
            aria-pressed={pressed}
            disabled={disabled}
            title={title}
            onClick={onClick}
          >
            {VERDICTS[verdict].label} <Kbd>{key}</Kbd>
          </Button>
        );
      })}
      <Button size="small" disabled={disabled} onClick={() => openDialog("search")}>
        Search or paste a DOI <Kbd>/</Kbd>
      </Button>
    </div>
  );
}
