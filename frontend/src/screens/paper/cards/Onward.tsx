import { ArrowRight, CheckCheck } from "lucide-react";

import { Button, Kbd } from "@/components";

import { useCardDeciding } from "../desk/cardDeciding";
import { useMentions } from "../desk/mentions";
import styles from "./cards.module.css";

/** What Enter does where there is nothing to confirm. */
export function Onward() {
  const { proceed } = useCardDeciding();
  const more = useMentions().cards.some(({ open }) => open);
  return (
    <Button
      size="small"
      variant={more ? "secondary" : "primary"}
      icon={more ? ArrowRight : CheckCheck}
      className={styles.main}
      onClick={proceed}
    >
      {more ? "Next open study" : "Every study is decided. Sum up"} <Kbd>Enter</Kbd>
    </Button>
  );
}
