import type { PDFDocumentProxy } from "pdfjs-dist";
import { useEffect, useRef, useState } from "react";

import styles from "./Pages.module.css";

const MOST_PIXELS = 16_000_000; // Safari draws no larger canvas

/** `width` is in CSS pixels. The old picture stays until a sharper one is ready. */
export function PageCanvas({ pdf, number, width }: { pdf: PDFDocumentProxy; number: number; width: number }) {
  const holder = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    const drawing = new AbortController();
    async function draw() {
      const page = await pdf.getPage(number);
      if (drawing.signal.aborted) return;
      const size = page.getViewport({ scale: 1 });
      const sharp = (width * Math.max(devicePixelRatio, 1.5)) / size.width;
      const viewport = page.getViewport({ scale: Math.min(sharp, Math.sqrt(MOST_PIXELS / size.width / size.height)) });
      const canvas = Object.assign(document.createElement("canvas"), {
        width: viewport.width,
        height: viewport.height,
      });
      const task = page.render({ canvas, viewport });
      drawing.signal.onabort = () => {
        task.cancel();
        page.cleanup();
      };
      await task.promise;
      holder.current?.replaceChildren(canvas);
    }
    draw().then(
      () => setFailed(false),
      () => setFailed(!drawing.signal.aborted),
    );
    return () => drawing.abort();
  }, [pdf, number, width]);
  return (
    <>
      <div ref={holder} className={styles.picture} />
      {failed && <p className={styles.failed}>This page cannot be drawn.</p>}
    </>
  );
}
