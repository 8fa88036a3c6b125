import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";

import { api, unwrap } from "@/api/client";
import { Button, Dialog, DialogActions, ErrorNotice, Form, TextArea } from "@/components";
import { newId } from "@/shared/outbox/Outbox";

import { useActionLog } from "../desk/actionLog";
import { useOpenPaper } from "../desk/openPaper";
import { useOutbox, whenSaved } from "../outbox/useOutbox";
import { originalUrl, refreshPaper } from "../queries";
import styles from "./dialogs.module.css";
import { submitOnEnter } from "./NoteDialog";
import type { DialogProps } from "./props";

export function CorrectDialog({ index, onClose }: DialogProps & { index: number }) {
  const { data, text, reader } = useOpenPaper();
  const log = useActionLog();
  const outbox = useOutbox();
  const { id, language, format } = data.paper;
  const block = text.blocks[index];
  const [was] = useState(block ? text.slice(block.start, block.end) : "");
  // The same correction keeps its id, so that trying again after a lost answer is no conflict with itself.
  const tried = useRef({ id: "", text: was });
  const correct = useMutation({
    async mutationFn(text: string) {
      if (text === was) return;
      await whenSaved(outbox, id);
      if (tried.current.text !== text) tried.current = { id: newId(), text };
      const params = { path: { id, index } };
      await unwrap(api.PUT("/api/papers/{id}/blocks/{index}/", { params, body: { was, ...tried.current } }));
      await refreshPaper(id);
      reader.current?.clearSelection();
      log.say("Corrected the text");
    },
    onSuccess: onClose,
  });

  return (
    <Dialog title="Correct the text" width="wide" onClose={onClose}>
      <Form onSubmit={({ text = "" }) => correct.mutate(text)}>
        <TextArea
          label="Text of the block"
          hideLabel
          name="text"
          className={styles.correction}
          lang={language || undefined}
          rows={Math.min(14, 3 + Math.ceil(was.length / 90))}
          required
          defaultValue={was}
          hint="The paper is linked again, and judgments follow their quotes. The uploaded file stays as it is."
          onKeyDown={submitOnEnter}
        />
        <ErrorNotice error={correct.error} />
        <DialogActions>
          {format === "pdf" && block?.page && (
            <a className={styles.aside} href={originalUrl(id, block.page)} target="_blank" rel="noreferrer">
              Compare with page {block.page} of the original
            </a>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={correct.isPending}>
            Save and link again
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
