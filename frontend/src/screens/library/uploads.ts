/** The queue of uploads. It lives outside the page, so that it goes on while the user reads a paper. */

import { api, multipart, type Schemas, unwrap } from "@/api/client";
import { ApiError, errorMessage } from "@/api/errors";
import { createStore } from "@/lib/store";
import { refreshLibrary } from "@/shared/papers/papers";

const AT_ONCE = 2;
const MOST_BYTES = 2 ** 30; // the web server's limit for a request
const REFRESH_EVERY = 1000;

interface Upload {
  file: File;
  bulk: boolean;
}

export interface Uploads {
  waiting: Upload[];
  sending: number;
  sent: number;
  results: Schemas["Addition"][];
  /** These never reached the library, and can be sent again. */
  unsent: (Upload & { cause: string })[];
}

const NONE: Uploads = { waiting: [], sending: 0, sent: 0, results: [], unsent: [] };
export const uploads = createStore(NONE);

export const isBusy = ({ waiting, sending }: Uploads): boolean => waiting.length + sending > 0;

export function upload(files: File[]): void {
  const { unsent } = uploads.get();
  if (!isBusy(uploads.get())) uploads.set({ ...NONE, unsent });
  change(({ waiting }) => ({ waiting: [...waiting, ...files.map((file) => ({ file, bulk: files.length > 1 }))] }));
  fillSlots();
}

export function sendAgain(): void {
  change(({ waiting, unsent }) => ({ waiting: [...waiting, ...unsent], unsent: [] }));
  fillSlots();
}

export const stopUploads = (): void => change(() => ({ waiting: [] }));
export const dismissUploads = (): void => uploads.set(NONE);

function change(changes: (now: Uploads) => Partial<Uploads>): void {
  uploads.set({ ...uploads.get(), ...changes(uploads.get()) });
}

function fillSlots(): void {
  while (uploads.get().sending < AT_ONCE) {
    const next = uploads.get().waiting[0];
    if (!next) return;
    change(({ waiting, sending }) => ({ waiting: waiting.slice(1), sending: sending + 1 }));
    void send(next);
  }
}

let refreshedAt = 0;

async function send(item: Upload): Promise<void> {
  try {
    const added = await resultsOf(item);
    change(({ results, sent }) => ({ results: [...results, ...added], sent: sent + 1 }));
  } catch (error) {
    // With the server away or the login expired, the others would fail alike.
    const stopsAll = error instanceof ApiError && [0, 401].includes(error.status);
    change(({ waiting, unsent }) => ({
      waiting: stopsAll ? [] : waiting,
      unsent: [
        ...unsent,
        ...[item, ...(stopsAll ? waiting : [])].map((lost) => ({ ...lost, cause: errorMessage(error) })),
      ],
    }));
  }
  change(({ sending }) => ({ sending: sending - 1 }));
  fillSlots();
  if (!isBusy(uploads.get()) || Date.now() - refreshedAt > REFRESH_EVERY) {
    refreshedAt = Date.now();
    void refreshLibrary();
  }
}

async function resultsOf({ file, bulk }: Upload): Promise<Schemas["Addition"][]> {
  const refused = (cause: string) => [{ file: file.name, outcome: "refused" as const, paper: null, cause }];
  if (file.size >= MOST_BYTES) return refused("it is larger than 1 GB: add it with “datarefs import”");
  try {
    await file.slice(0, 1).arrayBuffer(); // or an unreadable file would look like a server that is away
  } catch {
    return refused("the browser cannot read this file");
  }
  return (await unwrap(api.POST("/api/papers/", multipart({ file, bulk: String(bulk) })))).results;
}

window.addEventListener("beforeunload", (event) => {
  if (isBusy(uploads.get())) event.preventDefault();
});
