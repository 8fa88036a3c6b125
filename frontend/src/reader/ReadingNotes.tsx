import { Notice } from "@/components";

import article from "./Article.module.css";
import type { PaperText } from "./text";

/** Such as "pages 1–3, 7". */
function pagesNamed(pages: readonly number[]): string {
  const all = new Set(pages);
  const ends = pages.filter((page) => !all.has(page + 1));
  const runs = pages
    .filter((page) => !all.has(page - 1))
    .map((first, at) => (first === ends[at] ? first : `${first}–${ends[at]}`));
  return `${pages.length > 1 ? "pages" : "page"} ${runs.join(", ")}`;
}

export function ReadingNotes({ text: { ocrPages, unreadPages, missingFiles } }: { text: PaperText }) {
  if (!ocrPages.length && !unreadPages.length && !missingFiles.length) return null;
  return (
    <div className={article.scans}>
      {ocrPages.length > 0 && <Notice>Read by OCR, so words may be misread: {pagesNamed(ocrPages)}.</Notice>}
      {unreadPages.length > 0 && (
        <Notice tone="warning">
          Missing from this text: {pagesNamed(unreadPages)}. The file has no readable text there, and OCR was not
          installed or did not finish.
        </Notice>
      )}
      {missingFiles.length > 0 && (
        <Notice tone="warning">
          Missing from this text: {missingFiles.join(", ")}. Only the one LaTeX file was read. Add the paper as a PDF to
          have all of it.
        </Notice>
      )}
    </div>
  );
}
