import { CopyCheck, Undo2 } from "lucide-react";

import { Button, Kbd } from "@/components";
import { plural } from "@/lib/format";
import { DeskFooter } from "@/shared/desk/DeskFrame";
import { OutboxStatus } from "@/shared/outbox/OutboxStatus";

import { useActionLog } from "./desk/actionLog";
import { useCardDeciding } from "./desk/cardDeciding";
import { useDeciding } from "./desk/deciding";
import { useDialog } from "./desk/dialog";
import { useOpenPaper } from "./desk/openPaper";
import { useView } from "./desk/view";
import { useOutbox } from "./outbox/useOutbox";
import styles from "./paper.module.css";
import { useKeys } from "./useKeys";

const PROMPTS = {
  tick: "Press a candidate’s number to accept it as well, and stay here.",
  reject: "Press a candidate’s number to reject it.",
};

export function Footer() {
  const { unsaved } = useOpenPaper();
  const { openDialog } = useDialog();
  const log = useActionLog();
  // The keys are bound here, since this is where a key that waits for its digit shows.
  const prefix = useKeys();
  const outbox = useOutbox();
  const { followers, model, passOn } = useDeciding();
  const { undo } = useCardDeciding();
  const { way } = useView();
  return (
    <DeskFooter
      saveStatus={<OutboxStatus outbox={outbox} unsaved={unsaved} noun="decision" />}
      message={prefix ? PROMPTS[prefix] : log.message}
    >
      {followers.length > 0 && way !== "studies" && (
        <Button
          size="small"
          variant="primary"
          icon={CopyCheck}
          title="The open mentions of the same study and years"
          onClick={passOn}
        >
          Apply to {plural(followers.length, "mention")} like <span className={styles.model}>{model?.words}</span>{" "}
          <Kbd>a</Kbd>
        </Button>
      )}
      <Button size="small" variant="ghost" icon={Undo2} onClick={undo}>
        Undo <Kbd>u</Kbd>
      </Button>
      <Button size="small" variant="ghost" onClick={() => openDialog("help")}>
        Keys <Kbd>?</Kbd>
      </Button>
    </DeskFooter>
  );
}
