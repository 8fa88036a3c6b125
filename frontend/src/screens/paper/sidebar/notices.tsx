import { ScanSearch } from "lucide-react";

import { Button, Checkbox, EmptyState, Kbd, Notice } from "@/components";
import { plural } from "@/lib/format";

import { useDialog } from "../desk/dialog";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { useView } from "../desk/view";
import { LostDecisions } from "./LostDecisions";
import styles from "./sidebar.module.css";

export function AllDecided() {
  const { data } = useOpenPaper();
  const { open, lost } = useMentions();
  const { openDialog } = useDialog();
  if (open.length || lost.length || data.review.finished_at) return null;
  const finish = (
    <Button size="small" variant="primary" onClick={() => openDialog("finish")}>
      Sum up <Kbd>Enter</Kbd>
    </Button>
  );
  return (
    <Notice tone="success" action={finish}>
      Every mention is decided.
    </Notice>
  );
}

export function DoubtfulSwitch() {
  const { mentions } = useMentions();
  const { visitDoubtful, setVisitDoubtful } = useView();
  const count = mentions.filter(({ doubtful }) => doubtful).length;
  if (!count) return null;
  return (
    <Checkbox
      className={styles.doubtful}
      checked={visitDoubtful}
      onChange={(event) => setVisitDoubtful(event.target.checked)}
      label={
        <>
          Also step through {plural(count, "doubtful mention")} <Kbd>d</Kbd>
        </>
      }
    />
  );
}

export function NoMentions() {
  return (
    <div className={styles.scrolling}>
      <LostDecisions />
      <EmptyState icon={ScanSearch} title="No dataset was found">
        If the paper names one, select the words in the text to add it. Otherwise press <Kbd>Enter</Kbd> to finish.
      </EmptyState>
      <DoubtfulSwitch />
    </div>
  );
}
