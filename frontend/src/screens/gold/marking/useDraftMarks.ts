import { useIsMutating, useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { toast } from "@/components";
import type { SaveState } from "@/shared/desk/SaveStatus";

import { answerOf } from "../answers";
import type { Mark } from "./marks";

export type Marking = Schemas["Marking"];

const isTemporary = (error: Error) =>
  error instanceof ApiError && ([0, 401, 429].includes(error.status) || error.status > 500);

/** The marks as the assessor sees them. Each change shows at once, and is sent in turn until the server has it. */
export function useDraftMarks(loaded: Marking) {
  const placed = loaded.marks.filter(({ lost }) => !lost).map((m) => ({ start: m.start, end: m.end, ...answerOf(m) }));
  const [{ steps, at }, setHistory] = useState<{ steps: Mark[][]; at: number }>({ steps: [placed], at: 0 });
  const [saved, setSaved] = useState(loaded);
  const [refusal, setRefusal] = useState<Error | null>(null);
  const [away, setAway] = useState(false);
  const revision = useRef(loaded.revision);
  const refused = useRef<Error | null>(null);
  const mutationKey = ["marking", loaded.id];

  const save = useMutation({
    mutationKey,
    scope: { id: mutationKey.join() },
    mutationFn: (change: { marks: Mark[]; dismissed?: number[] }) =>
      unwrap(
        api.PUT("/api/gold/markings/{id}/", { ...byId(loaded.id), body: { revision: revision.current, ...change } }),
      ),
    retry(_failures, error) {
      setAway(isTemporary(error));
      return isTemporary(error);
    },
    retryDelay: 2000,
    onSuccess(marking) {
      // After a correction of the text, the offsets on this page are no longer the server's.
      if (marking.text_revision === loaded.text_revision) revision.current = marking.revision;
      setSaved(marking);
      setAway(false);
    },
    onError(error) {
      refused.current = error;
      setRefusal(error);
      toast.error(`Your last change was not saved. ${error.message}`);
    },
  });
  // In the same scope, so that it waits for the changes before it.
  const completion = useMutation({
    scope: { id: mutationKey.join() },
    mutationFn: () =>
      refused.current
        ? Promise.reject(refused.current)
        : unwrap(api.POST("/api/gold/markings/{id}/completion/", byId(loaded.id))),
  });
  const saving = useIsMutating({ mutationKey }) > 0;

  useEffect(() => {
    if (!saving) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [saving]);

  function goTo(next: Mark[][], index: number): boolean {
    const marks = next[index];
    if (!marks) return false;
    setHistory({ steps: next, at: index });
    save.mutate({ marks });
    return true;
  }

  function saveState(): SaveState {
    if (refusal) return "failed";
    if (away) return "waiting";
    return saving ? "saving" : "saved";
  }

  const marks = steps[at] ?? [];
  return {
    marks,
    saved,
    saveState: saveState(),
    refusal,
    lost: saved.marks.filter(({ lost }) => lost),
    change: (next: Mark[]) => goTo([...steps.slice(0, at + 1), next], at + 1),
    undo: () => goTo(steps, at - 1),
    redo: () => goTo(steps, at + 1),
    complete: () => completion.mutateAsync(),
    dismiss: (id: number) => save.mutate({ marks, dismissed: [id] }),
  };
}
