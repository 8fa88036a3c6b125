import { useMutation } from "@tanstack/react-query";

import { api, unwrap } from "@/api/client";
import { Button, Dialog, DialogActions, ErrorNotice, JobProgress, Notice, useJob } from "@/components";
import { plural } from "@/lib/format";

import { refreshLibrary } from "./papers";

interface Outcome {
  filled: number;
  unread: number;
  problems: string[];
}

export function ReadMetadataDialog({ papers, onClose }: { papers: number[]; onClose: () => void }) {
  const start = useMutation({ mutationFn: () => unwrap(api.POST("/api/papers/read-metadata/", { body: { papers } })) });
  const outcome = useJob(start.data?.id).data?.result as Outcome | null | undefined;
  return (
    <Dialog title={`Read the metadata of ${plural(papers.length, "paper")}`} onClose={onClose}>
      <p>
        Empty fields are filled from the files, in the background. What anyone has typed stays, and so do the text and
        the decisions.
      </p>
      {start.data && <JobProgress id={start.data.id} onDone={() => void refreshLibrary()} />}
      {outcome && (
        <Notice tone={outcome.unread ? "warning" : "success"}>
          {outcome.filled ? `Fields were filled in ${plural(outcome.filled, "paper")}.` : "Nothing more was found."}
          {outcome.unread > 0 && ` ${plural(outcome.unread, "file")} could not be read:`}
          {outcome.problems.map((problem, index) => (
            <div key={index}>{problem}</div>
          ))}
        </Notice>
      )}
      <ErrorNotice error={start.error} />
      <DialogActions>
        <Button onClick={onClose}>{start.data ? "Close" : "Cancel"}</Button>
        {!start.data && (
          <Button variant="primary" busy={start.isPending} onClick={() => start.mutate()} data-autofocus>
            Read
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
