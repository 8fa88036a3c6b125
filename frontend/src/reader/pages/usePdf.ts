import type { PDFDocumentProxy } from "pdfjs-dist";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";
import { useEffect, useState } from "react";

import { fetchFile } from "./queries";

/** The library, its worker and the file are fetched side by side. Only the legacy build runs in last year's browsers. */
async function open(url: string, port: Worker): Promise<PDFDocumentProxy> {
  const [pdfjs, data] = await Promise.all([import("pdfjs-dist/legacy/build/pdf.mjs"), fetchFile(url)]);
  const files = `/static/app/assets/pdfjs-${pdfjs.version}`; // see pdfjs.files.ts
  return pdfjs.getDocument({
    data,
    worker: pdfjs.PDFWorker.create({ port }),
    wasmUrl: `${files}/wasm/`,
    standardFontDataUrl: `${files}/standard_fonts/`,
    cMapUrl: `${files}/cmaps/`,
    iccUrl: `${files}/iccs/`,
    verbosity: pdfjs.VerbosityLevel.ERRORS,
  }).promise;
}

export function usePdf(url: string) {
  const [state, setState] = useState<{ pdf?: PDFDocumentProxy; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let wanted = true;
    const port = new Worker(workerUrl, { type: "module" });
    const fail = (error: unknown) => wanted && setState({ error });
    port.onerror = () => fail(new Error("The viewer for pages could not be loaded."));
    const opening = open(url, port);
    opening.then((pdf) => wanted && setState({ pdf }), fail);
    return () => {
      wanted = false;
      setState({});
      // Destroying takes the PDF's fonts out of the document, and needs the worker for it.
      void opening
        .then((pdf) => pdf.loadingTask.destroy())
        .catch(() => undefined)
        .finally(() => port.terminate());
    };
  }, [url, attempt]);
  return { ...state, retry: () => setAttempt(attempt + 1) };
}
