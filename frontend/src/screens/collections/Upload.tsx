import { useState } from "react";

import { api, byId, multipart, unwrap } from "@/api/client";
import { ApiError, errorMessage } from "@/api/errors";
import { Button, FileDrop, Notice, ProgressBar, Stack, toast } from "@/components";
import { plural } from "@/lib/format";

import { useRefreshCollections } from "./queries";

interface Refusal {
  file: File;
  cause: string;
  nameTaken: boolean;
}

export function Upload({ collection }: { collection: number }) {
  const refresh = useRefreshCollections();
  const [progress, setProgress] = useState({ done: 0, total: 0 });
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  const busy = progress.done < progress.total;

  async function send(files: File[], replace = false) {
    setRefusals((earlier) => (replace ? earlier.filter(({ file }) => !files.includes(file)) : busy ? earlier : []));
    setProgress(({ done, total }) =>
      done < total ? { done, total: total + files.length } : { done: 0, total: files.length },
    );
    let stored = 0;
    for (const file of files) {
      try {
        const form = multipart({ file, replace: String(replace) });
        await unwrap(api.POST("/api/collections/{id}/files/", { ...byId(collection), ...form }));
        stored += 1;
      } catch (error) {
        const message = (error instanceof ApiError && error.fields.file) || errorMessage(error);
        const cause = message.startsWith(file.name) ? message : `${file.name}: ${message}`;
        const nameTaken = error instanceof ApiError && error.status === 409;
        setRefusals((earlier) => [...earlier, { file, cause, nameTaken }]);
      }
      setProgress(({ done, total }) => ({ done: done + 1, total }));
    }
    await refresh();
    if (stored) toast.success(`${plural(stored, "file")} ${replace ? "replaced" : "uploaded"}.`);
  }

  return (
    <Stack gap={3}>
      <FileDrop
        label="Drop XML files here"
        hint="EAD finding aids, DDI codebooks or any other XML, up to 100 MB each."
        accept=".xml,text/xml,application/xml"
        multiple
        busy={busy}
        onFiles={(files) => void send(files)}
      />
      {busy && <ProgressBar label="Uploading" value={progress.done / progress.total} />}
      {refusals.map(({ file, cause, nameTaken }, index) => (
        <Notice
          key={index}
          tone={nameTaken ? "warning" : "danger"}
          action={
            nameTaken && (
              <Button size="small" onClick={() => void send([file], true)}>
                Replace it
              </Button>
            )
          }
        >
          {cause}
        </Notice>
      ))}
    </Stack>
  );
}
