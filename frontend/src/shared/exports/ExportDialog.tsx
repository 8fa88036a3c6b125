import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useEffect, useRef, useState } from "react";

import { Button, Checkbox, Dialog, DialogActions, ErrorNotice, Form, Notice, toast } from "@/components";
import { plural } from "@/lib/format";

import { type Choice, download, type Scope } from "./download";
import styles from "./ExportDialog.module.css";
import { GROUPS, lastFormat, rememberFormat } from "./formats";

export interface Exported {
  scope: Scope;
  count: number;
  before?: () => Promise<void>;
}

export function ExportDialog({ scope, count, before, onClose }: Exported & { onClose: () => void }) {
  // Suggestions are never remembered: they leave the house only when asked for.
  const [choice, setChoice] = useState<Choice>(() => ({ format: lastFormat(), studies: true, suggestions: false }));
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  const save = useMutation({
    async mutationFn() {
      const { signal } = (running.current = new AbortController());
      await before?.();
      return download(scope, choice, signal);
    },
    onSuccess(name) {
      rememberFormat(choice.format);
      if (name === null) return;
      toast.success(`Exported ${name}.`);
      onClose();
    },
  });

  function choose(change: Partial<Choice>) {
    setChoice({ ...choice, ...change });
    if (!save.isPending) save.reset();
  }

  const rdf = choice.format === "turtle" || choice.format === "jsonld";
  return (
    <Dialog
      title={count === 1 ? "Export this paper" : `Export ${plural(count, "paper")}`}
      width="wide"
      onClose={onClose}
    >
      <Form onSubmit={() => save.isPending || save.mutate()}>
        {Object.entries(GROUPS).map(([group, formats]) => (
          <fieldset key={group} className={styles.group}>
            <legend>{group}</legend>
            {formats.map(({ format, name, hint }) => (
              <label key={format} className={styles.format}>
                <input
                  type="radio"
                  name="format"
                  checked={format === choice.format}
                  data-autofocus={format === choice.format || undefined}
                  onChange={() => choose({ format })}
                />
                <strong>{name}</strong> <span>{hint}</span>
              </label>
            ))}
          </fieldset>
        ))}
        <Checkbox
          checked={choice.studies}
          onChange={({ target }) => choose({ studies: target.checked })}
          label={
            <>
              Include studies{" "}
              <span className="muted">
                (also those without a DOI{choice.format === "csv" && "; adds columns for study, role and years"})
              </span>
            </>
          }
        />
        <Checkbox
          checked={choice.suggestions}
          onChange={({ target }) => choose({ suggestions: target.checked })}
          label={
            <>
              Include suggestions{" "}
              <span className="muted">
                ({rdf ? "every candidate" : "the best candidate of each open mention"}, marked as not confirmed)
              </span>
            </>
          }
        />
        {save.data === null && (
          <div role="alert">
            <Notice tone="warning">
              {choice.studies
                ? "No link has been accepted here yet. Accept some, or include the suggestions."
                : "No record has been accepted here yet. Accept some, or include the studies or the suggestions."}
            </Notice>
          </div>
        )}
        <ErrorNotice error={save.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" icon={Download} busy={save.isPending}>
            Download
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
