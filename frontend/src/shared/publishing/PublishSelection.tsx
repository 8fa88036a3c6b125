import { useMutation } from "@tanstack/react-query";
import { Globe } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { Button, Dialog, DialogActions, ErrorNotice, JobProgress, Menu, MenuItem, Notice, useJob } from "@/components";
import { plural } from "@/lib/format";

import { type Kind, KindSelect } from "./KindSelect";
import styles from "./publishing.module.css";

interface Outcome {
  done: number;
  refused: number;
  problems: string[];
}

const refreshPapers = () => void queryClient.invalidateQueries({ queryKey: ["papers"] });

export function PublishSelection({ papers }: { papers: number[] }) {
  const [action, setAction] = useState<"Publish" | "Withdraw">();
  return (
    <>
      <Menu size="small" label="Publish" icon={Globe}>
        <MenuItem onSelect={() => setAction("Publish")}>Publish…</MenuItem>
        <MenuItem onSelect={() => setAction("Withdraw")}>Withdraw…</MenuItem>
      </Menu>
      {action && <SelectionDialog action={action} papers={papers} onClose={() => setAction(undefined)} />}
    </>
  );
}

function SelectionDialog({ action, papers, onClose }: { action: string; papers: number[]; onClose: () => void }) {
  const publishing = action === "Publish";
  const [kind, setKind] = useState("");
  const body = { papers, public: publishing, kind: (kind || undefined) as Kind | undefined };
  const start = useMutation({ mutationFn: () => unwrap(api.POST("/api/publications/", { body })) });
  const outcome = useJob(start.data?.id).data?.result as Outcome | null | undefined;
  return (
    <Dialog title={`${action} ${plural(papers.length, "paper")}`} onClose={onClose}>
      <p>
        {publishing
          ? "Anyone will be able to see their metadata, references and accepted datasets. The text and the files stay private."
          : "Their landing pages will go, and harvesters will be told that the records are deleted."}
      </p>
      {publishing && !start.data && (
        <KindSelect unset="As it is, or else “Other paper”" value={kind} onChange={(e) => setKind(e.target.value)} />
      )}
      {start.data && <JobProgress id={start.data.id} onDone={refreshPapers} />}
      {outcome && (
        <Notice tone={outcome.refused ? "warning" : "success"}>
          {plural(outcome.done, "paper is", "papers are")} {publishing ? "public" : "private"} now.
          {outcome.refused > 0 && ` ${plural(outcome.refused, "was", "were")} left out.`}
          <ul className={styles.problems}>
            {outcome.problems.map((problem, index) => (
              <li key={index}>{problem}</li>
            ))}
          </ul>
        </Notice>
      )}
      <ErrorNotice error={start.error} />
      <DialogActions>
        <Button onClick={onClose}>{start.data ? "Done" : "Cancel"}</Button>
        {!start.data && (
          <Button variant={publishing ? "primary" : "danger"} busy={start.isPending} onClick={() => start.mutate()}>
            {action}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
