import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { PDFDocumentProxy } from "pdfjs-dist";
import { type Ref, type RefObject, useEffect, useEffectEvent, useImperativeHandle, useMemo, useState } from "react";

import { ErrorNotice, Loading } from "@/components";

import { spanInView } from "../ranges";
import { countWhile, type Span } from "../text";
import { PageCanvas } from "./PageCanvas";
import { type Marks, PageMarks } from "./PageMarks";
import styles from "./Pages.module.css";
import { boxesOf, nearestWord, pageOf, sharesOf, type Word } from "./places";
import { pagesQuery, wordsQuery } from "./queries";
import { usePdf } from "./usePdf";

export interface PagesHandle {
  /** Where the reader is: the first of these spans that is in view, or else a word near the top. */
  place: (...preferred: (Span | null)[]) => Span;
}

interface Props {
  url: string;
  revision: number;
  scroller: RefObject<HTMLElement | null>;
  /** Each new object is scrolled to, unless it is in view. */
  target: { span: Span } | null;
  zoom: number;
  marks: Marks;
  ref: Ref<PagesHandle>;
}

const sheetsIn = (scroller: HTMLElement | null) => [...(scroller?.querySelectorAll<HTMLElement>("[data-page]") ?? [])];

/** A PDF's pages. Only those near the window are drawn. */
export function PageView({ url, revision, scroller, target, zoom, marks, ref }: Props) {
  const client = useQueryClient();
  const { pdf, error, retry } = usePdf(url);
  const query = useQuery({ ...pagesQuery(url, revision), placeholderData: (earlier) => earlier });
  const pages = query.data;
  const shares = useMemo(() => (pages ? sharesOf(pages) : []), [pages]);
  const { near, width } = useNearPages(scroller, shares.length);
  const [unplaced, setUnplaced] = useState<typeof target>(null);

  const reveal = useEffectEvent(async (wanted: { span: Span }, signal: AbortSignal) => {
    if (!pages || !scroller.current) return;
    const { span } = wanted;
    const page = pageOf(pages, span.start);
    const sheet = sheetsIn(scroller.current)[page - 1];
    if (!sheet) return;
    const [place, frame] = [sheet.getBoundingClientRect(), scroller.current.getBoundingClientRect()];
    // So that the page is being drawn while its words are on their way.
    if (place.bottom < frame.top || place.top > frame.bottom) scroller.current.scrollTop += place.top - frame.top;
    const words = await client.fetchQuery(wordsQuery(url, revision, page)).catch(() => null);
    if (signal.aborted || !words || !scroller.current) return;
    const [own] = boxesOf(words, span);
    const box = own ?? words[countWhile(words, ({ end }) => end <= span.start)] ?? words.at(-1);
    if (box) scrollToBox(scroller.current, sheet, box);
    if (!own && span.end - span.start > 1) setUnplaced(wanted);
  });
  useEffect(() => {
    const revealing = new AbortController();
    if (target && shares.length) void reveal(target, revealing.signal);
    return () => revealing.abort();
  }, [target, shares.length]);

  useImperativeHandle(ref, () => ({
    place(...preferred) {
      if (!pages || !scroller.current) return target?.span ?? { start: 0, end: 1 };
      const [sheets, frame] = [sheetsIn(scroller.current), scroller.current.getBoundingClientRect()];
      const wordsOn = (page: number) => client.getQueryData(wordsQuery(url, revision, page).queryKey) ?? [];
      function isInView(span: Span | null) {
        const page = pages && span ? pageOf(pages, span.start) : 0;
        const [box, sheet] = [span && boxesOf(wordsOn(page), span)[0], sheets[page - 1]?.getBoundingClientRect()];
        const top = box && sheet ? sheet.top + box.top * sheet.height : -Infinity;
        return frame.top < top && top < frame.bottom;
      }
      const y = frame.top + frame.height / 3;
      const index = countWhile(sheets, (sheet) => sheet.getBoundingClientRect().bottom < y);
      const sheet = sheets[index]?.getBoundingClientRect();
      const word = sheet && nearestWord(wordsOn(index + 1), 0.3, (y - sheet.top) / sheet.height);
      const start = word?.start ?? spanInView(scroller.current).start;
      return preferred.find(isInView) ?? { start, end: start + 1 };
    },
  }));

  const problem = error ?? query.error;
  return (
    <>
      <div className={styles.notices}>
        <ErrorNotice error={problem} onRetry={error ? retry : query.refetch} />
        {target && unplaced === target && (
          <p role="status" className={styles.unplaced}>
            These words were not found on the page. The text shows them.
          </p>
        )}
      </div>
      {!pages && !problem && <Loading />}
      <div className={styles.pages} style={{ width: `calc(${zoom} * min(100%, 60rem))` }}>
        {pages?.sizes.map((size, index) => (
          <section
            key={index}
            className={styles.sheet}
            style={{ aspectRatio: size.width / size.height }}
            data-page={index + 1}
            data-from={shares[index]?.start}
            data-to={shares[index]?.end}
          >
            {near.has(index + 1) && <NearPage number={index + 1} {...{ pdf, width, url, revision, marks }} />}
          </section>
        ))}
      </div>
    </>
  );
}

type NearPageProps = Pick<Props, "url" | "revision" | "marks"> & {
  pdf?: PDFDocumentProxy;
  number: number;
  width: number;
};

function NearPage({ pdf, number, width, url, revision, marks }: NearPageProps) {
  const words = useQuery(wordsQuery(url, revision, number));
  return (
    <>
      {pdf && width > 0 && <PageCanvas pdf={pdf} number={number} width={width} />}
      {words.data && <PageMarks words={words.data} marks={marks} />}
      {words.error && (
        <div className={styles.failed}>
          <ErrorNotice error={new Error("This page’s highlights could not be loaded.")} onRetry={words.refetch} />
        </div>
      )}
    </>
  );
}

/** Scrolls only if the box is not comfortably in view, as the text does. */
function scrollToBox(scroller: HTMLElement, sheet: HTMLElement, box: Word): void {
  const [page, frame] = [sheet.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const [x, y] = [page.left + box.left * page.width - frame.left, page.top + box.top * page.height - frame.top];
  if (x < 0 || x > frame.width * 0.9) scroller.scrollLeft += x - frame.width / 2;
  if (y < frame.height / 8 || y > frame.height * 0.85) scroller.scrollTop += y - frame.height / 3;
}

const SETTLING = 80; // milliseconds: pages that fly past under the scroll bar are not fetched

/** The numbers of the pages in or near the window, and how wide they are. */
function useNearPages(scroller: RefObject<HTMLElement | null>, count: number) {
  const [shown, setShown] = useState({ near: new Set<number>(), width: 0 });
  useEffect(() => {
    const sheets = sheetsIn(scroller.current);
    const near = new Set<number>();
    let timer: number | undefined;
    function update() {
      clearTimeout(timer);
      const publish = () => setShown({ near: new Set(near), width: sheets[0]?.clientWidth ?? 0 });
      timer = window.setTimeout(publish, timer === undefined ? 0 : SETTLING);
    }
    const passing = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries) {
          near[isIntersecting ? "add" : "delete"](Number((target as HTMLElement).dataset.page));
        }
        update();
      },
      { root: scroller.current, rootMargin: "50% 100%" },
    );
    const resizing = new ResizeObserver(() => near.size && update());
    for (const sheet of sheets) passing.observe(sheet);
    if (sheets[0]) resizing.observe(sheets[0]);
    return () => {
      clearTimeout(timer);
      passing.disconnect();
      resizing.disconnect();
    };
  }, [scroller, count]);
  return shown;
}
