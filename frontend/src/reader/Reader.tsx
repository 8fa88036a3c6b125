import clsx from "clsx";
import {
  type MouseEvent,
  type ReactNode,
  type Ref,
  useDeferredValue,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";

import { useHotkeys, withoutRepeat } from "@/lib/useHotkeys";

import article from "./Article.module.css";
import { ArticleSection } from "./ArticleSection";
import { EdgeStrip } from "./EdgeStrip";
import { FindBar } from "./FindBar";
import { type Highlight, within } from "./highlights";
import pageStyles from "./pages/Pages.module.css";
import { PageView } from "./pages/PageView";
import { usePages } from "./pages/usePages";
import { ViewSwitch } from "./pages/ViewSwitch";
import { bringIntoView, placeInText, rangeOfSpan, spanInView, spanOfRange } from "./ranges";
import styles from "./Reader.module.css";
import { ReadingNotes } from "./ReadingNotes";
import { sectionsOf } from "./sections";
import { SelectionBar } from "./SelectionBar";
import { overlap, type PaperText, sameSpan, type Span, spanKey } from "./text";
import { useFinding } from "./useFinding";
import { useLinkedPlace } from "./useLinkedPlace";

export interface ReaderHandle {
  /** Scrolls to a span, unless it is in view. With `mark`, it is also painted until the next call or click. */
  reveal: (span: Span, options?: { mark?: boolean }) => void;
  openFind: () => void;
  focus: () => void;
  selected: () => Span | null;
  clearSelection: () => void;
  inView: () => Span;
}

interface Props {
  text: PaperText;
  /** In text order, and not overlapping. */
  highlights: readonly Highlight[];
  current?: Span | null;
  onPick?: (highlight: Highlight) => void;
  /** Buttons for the bar that floats under selected text. */
  selectionActions?: (span: Span) => ReactNode;
  /** Above the text: an `<h1>` and `<p>` lines. */
  masthead?: ReactNode;
  language?: string;
  /** Of a PDF. Its pages can be shown in place of the text, and the page numbers in the margin link into it. */
  originalUrl?: string;
  ref?: Ref<ReaderHandle>;
}

const NEAR = 5000; // characters: more than a window holds

/** Fills its parent's height. `f` finds in the text, and leaving the search selects the match. `O` shows the pages. */
export function Reader(props: Props) {
  const { text, highlights, current = null, onPick, selectionActions, masthead, language, originalUrl, ref } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const findInput = useRef<HTMLInputElement>(null);
  const sections = useMemo(() => sectionsOf(text.blocks), [text]);
  const [findOpen, setFindOpen] = useState(false);
  const finding = useFinding(text, findOpen);
  const [wanted, setWanted] = useState<{ span: Span; mark?: boolean; select?: boolean } | null>(null);
  const linked = useLinkedPlace();
  const pages = usePages(text.revision);
  const shown = pages.shown ? pages.scroller : scroller;

  const show = useEffectEvent((span: Span, select = false) => {
    if (pages.shown) {
      if (select) pages.setSelection(span);
      return pages.goTo(span);
    }
    const range = scroller.current && rangeOfSpan(scroller.current, text, span);
    if (!scroller.current || !range) return;
    bringIntoView(scroller.current, range);
    if (!select) return;
    getSelection()?.setBaseAndExtent(range.startContainer, range.startOffset, range.endContainer, range.endOffset);
  });
  useLayoutEffect(() => {
    if (linked) setWanted({ span: linked, mark: true });
  }, [linked]);
  useLayoutEffect(() => {
    if (wanted) show(wanted.span, wanted.select);
  }, [wanted]);
  useLayoutEffect(() => {
    if (finding.match) show(finding.match);
  }, [finding.match]);
  // So that the space bar and the arrows scroll the text at once.
  useLayoutEffect(() => shown.current?.focus({ preventScroll: true }), [shown]);

  const handle: ReaderHandle = {
    reveal: (span, options) => setWanted({ span, ...options }),
    openFind() {
      setFindOpen(true);
      findInput.current?.focus();
    },
    selected() {
      if (pages.shown) return pages.selection;
      const selection = getSelection();
      return selection?.rangeCount && scroller.current
        ? spanOfRange(scroller.current, text, selection.getRangeAt(0))
        : null;
    },
    focus: () => shown.current?.focus({ preventScroll: true }),
    clearSelection() {
      getSelection()?.removeAllRanges();
      pages.setSelection(null);
    },
    inView: () => (shown.current ? spanInView(shown.current) : { start: 0, end: 0 }),
  };
  useImperativeHandle(ref, () => handle);
  useHotkeys({ f: handle.openFind, ...(originalUrl && withoutRepeat({ O: switchView })) });

  function switchView() {
    const preferred = finding.match ?? (wanted?.mark ? wanted.span : current);
    if (pages.shown) {
      const span = pages.place(preferred);
      if (span) setWanted({ span, mark: wanted?.mark && sameSpan(span, wanted.span) });
    } else if (scroller.current) pages.goTo(placeInText(scroller.current, text, preferred));
    handle.clearSelection();
    pages.setShown(!pages.shown);
  }

  function closeFind() {
    setFindOpen(false);
    handle.focus();
    setWanted(finding.match ? { span: finding.match, select: true } : null);
  }

  function onClick({ target }: MouseEvent) {
    if (getSelection()?.isCollapsed === false) return;
    setWanted(null);
    const key = (target as Element).closest("mark")?.dataset.span;
    const picked = highlights.find((highlight) => spanKey(highlight) === key);
    if (!picked) return;
    scroller.current?.focus({ preventScroll: true }); // or a table would take the focus, and its ring
    onPick?.(picked);
  }

  // One key may change highlights all through a thesis. Those far from the chosen one are drawn after the first frame.
  const [drawn, drawnText] = [useDeferredValue(highlights), useDeferredValue(text)];
  const mayWait = (section: Span) =>
    current !== null &&
    drawnText === text &&
    !overlap(section, { start: current.start - NEAR, end: current.end + NEAR });

  const marked = wanted?.mark && !highlights.some((highlight) => sameSpan(highlight, wanted.span));
  const found = marked && !findOpen ? [{ ...wanted.span, current: false }] : finding.drawn;
  return (
    <div className={styles.reader}>
      {findOpen && (
        <FindBar
          finding={finding}
          input={findInput}
          onSearch={(query) => finding.search(query, finding.match?.start ?? handle.inView().start)}
          onClose={closeFind}
        />
      )}
      <div
        ref={scroller}
        className={styles.scroller}
        tabIndex={0}
        role="region"
        aria-label="Text of the paper"
        hidden={pages.shown}
      >
        <article className={article.article} lang={language || undefined} onClick={onClick}>
          <ReadingNotes text={text} />
          {masthead && <div className={article.masthead}>{masthead}</div>}
          {sections.map((section, index) => (
            <ArticleSection
              key={index}
              text={text}
              section={section}
              highlights={within(mayWait(section) ? drawn : highlights, section)}
              found={within(found, section)}
              current={current && overlap(current, section) ? current : null}
              originalUrl={originalUrl}
            />
          ))}
        </article>
        {selectionActions && !pages.shown && (
          <SelectionBar scroller={scroller} selected={handle.selected}>
            {selectionActions}
          </SelectionBar>
        )}
      </div>
      {originalUrl && pages.asked && (
        <div
          ref={pages.scroller}
          className={clsx(styles.scroller, pageStyles.scroller)}
          tabIndex={0}
          role="region"
          aria-label="Pages of the paper"
          hidden={!pages.shown}
        >
          <PageView
            ref={pages.view}
            url={originalUrl}
            revision={text.revision}
            scroller={pages.scroller}
            target={pages.target}
            zoom={pages.zoom}
            marks={{
              highlights,
              found,
              current,
              selection: pages.selection,
              onSelect: pages.setSelection,
              onPick,
              selectionActions,
            }}
          />
        </div>
      )}
      <EdgeStrip
        length={text.length || 1}
        highlights={highlights}
        found={finding.matches}
        current={current}
        scroller={shown}
        onPick={(highlight) => onPick?.(highlight)}
        onJump={(start) => handle.reveal({ start, end: start + 1 })}
      />
      {originalUrl && (
        <ViewSwitch
          onPages={pages.shown}
          onSwitch={switchView}
          zoom={pages.zoom}
          onZoom={(zoom) => pages.zoomTo(zoom, current)}
        />
      )}
    </div>
  );
}
