import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, DialogActions, ErrorNotice, Form, JobProgress, TextArea, useJob } from "@/components";

import { useRefreshCollections } from "./queries";
import { type Trial, TrialReport } from "./TrialReport";

interface Props {
  text?: string;
  hint?: string;
  /** What is corrected. With it, the form shows what would change elsewhere before it saves. */
  corrects?: { collection: number } & Omit<Schemas["ExampleTrialRequest"], "citation">;
  save: (citation: string) => Promise<unknown>;
  onClose?: () => void;
}

export function ExampleForm({ text, hint, corrects, save, onClose }: Props) {
  const refresh = useRefreshCollections();
  const [citation, setCitation] = useState(text ?? "");
  const saving = useMutation({ mutationFn: () => save(citation), onSuccess: () => refresh().then(onClose) });
  const trying = useMutation({
    mutationFn: ({ collection, ...what }: NonNullable<Props["corrects"]>) =>
      unwrap(api.POST("/api/collections/{id}/trial/", { ...byId(collection), body: { ...what, citation } })),
  });
  const job = useJob(trying.data?.id).data;
  const trial = job?.state === "done" ? (job.result as Trial) : undefined;
  const untried = corrects && !trying.data;
  const running = trying.data !== undefined && !trial && job?.state !== "failed";

  return (
    <Form onSubmit={() => (untried ? trying.mutate(corrects) : saving.mutate())}>
      <TextArea
        label="Citation, as you would write it"
        rows={5}
        required
        autoFocus={text !== undefined}
        value={citation}
        onChange={(event) => {
          setCitation(event.target.value);
          trying.reset();
        }}
        hint={hint}
      />
      {trying.data && <JobProgress id={trying.data.id} />}
      <div role="status">{trial && <TrialReport trial={trial} citation={citation} />}</div>
      <ErrorNotice error={saving.error ?? trying.error} />
      <DialogActions>
        {onClose && <Button onClick={onClose}>Cancel</Button>}
        <Button type="submit" variant="primary" busy={saving.isPending || trying.isPending || running}>
          {untried || running ? "Show what changes" : "Save as an example"}
        </Button>
      </DialogActions>
    </Form>
  );
}
