/** Between spans and the page. An element with `data-start` holds exactly the text of the block that starts there. */

import { countWhile, type PaperText, type Span } from "./text";

const startOf = (block: HTMLElement) => Number(block.dataset.start);
const blocksIn = (element: Element) => [...element.querySelectorAll<HTMLElement>("[data-start]")];

export function spanOfRange(article: HTMLElement, text: PaperText, range: Range): Span | null {
  if (range.collapsed || !range.intersectsNode(article)) return null;
  const blocks = blocksIn(article);
  const first = blocks[countWhile(blocks, (block) => range.comparePoint(block, block.childNodes.length) < 0)];
  const last = blocks[countWhile(blocks, (block) => range.comparePoint(block, 0) <= 0) - 1];
  if (!first || !last) return null;

  function pointAt(block: HTMLElement, node: Node, offset: number): number {
    const before = document.createRange();
    before.selectNodeContents(block);
    if (block.contains(node)) before.setEnd(node, offset);
    else if (before.comparePoint(node, offset) < 0) before.collapse(true);
    return text.toPoints(text.toUnits(startOf(block)) + before.toString().length);
  }

  const start = pointAt(first, range.startContainer, range.startOffset);
  return text.tidy({ start, end: pointAt(last, range.endContainer, range.endOffset) });
}

export function rangeOfSpan(article: HTMLElement, text: PaperText, span: Span): Range | null {
  function boundary(point: number, inBlockOf: number): [Node, number] | null {
    const block = article.querySelector<HTMLElement>(
      `[data-start="${text.blocks[text.blockIndexAt(inBlockOf)]?.start}"]`,
    );
    if (!block) return null;
    let units = Math.max(0, text.toUnits(point) - text.toUnits(startOf(block)));
    const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { length } = walker.currentNode as Text;
      if (units < length) return [walker.currentNode, units];
      units -= length;
    }
    return [block, block.childNodes.length];
  }

  const [start, end] = [boundary(span.start, span.start), boundary(span.end, span.end - 1)];
  if (!start || !end) return null;
  const range = document.createRange();
  range.setStart(...start);
  range.setEnd(...end);
  return range;
}

/** Scrolls only if the range is not comfortably in view, so that the page holds still while one works down it. */
export function bringIntoView(scroller: HTMLElement, range: Range): void {
  const holder = range.startContainer.parentElement;
  // Sections far from the window have only an estimated height, which would make the place slip after the jump.
  const section = holder?.closest("section");
  for (const old of scroller.querySelectorAll("section[data-near]")) old.removeAttribute("data-near");
  for (const near of [section?.previousElementSibling, section, section?.nextElementSibling]) {
    near?.setAttribute("data-near", "");
  }
  holder?.closest("details")?.setAttribute("open", "");
  const table = holder?.closest("table")?.parentElement;
  if (table) table.scrollLeft += range.getBoundingClientRect().left - table.getBoundingClientRect().left - 200;

  const [place, frame] = [range.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const margin = frame.height / 8;
  if (place.top >= frame.top + margin && place.bottom <= frame.bottom - margin) return;
  scroller.scrollTop += place.top - frame.top - frame.height / 3;
}

/** Roughly the text that is in the window. */
export function spanInView(scroller: HTMLElement): Span {
  const sections = [...scroller.querySelectorAll<HTMLElement>("section[data-from]")];
  function pointAt(y: number): number {
    const above = countWhile(sections, (section) => section.getBoundingClientRect().top <= y);
    const section = sections[Math.max(0, above - 1)];
    if (!section) return 0;
    const { top, height } = section.getBoundingClientRect();
    const [from, to] = [Number(section.dataset.from), Number(section.dataset.to)];
    return Math.round(from + (to - from) * Math.min(1, Math.max(0, (y - top) / (height || 1))));
  }
  const { top, bottom } = scroller.getBoundingClientRect();
  return { start: pointAt(top), end: pointAt(bottom) };
}

/** Where the reader is: `preferred` if it is in view, or else the text at a third of the window's height. */
export function placeInText(scroller: HTMLElement, text: PaperText, preferred: Span | null): Span {
  const frame = scroller.getBoundingClientRect();
  const top = (preferred && rangeOfSpan(scroller, text, preferred)?.getBoundingClientRect().top) ?? -Infinity;
  if (preferred && frame.top < top && top < frame.bottom) return preferred;
  const y = frame.top + frame.height / 3;
  const reaches = (element: Element) => element.getBoundingClientRect().bottom > y;
  const section = [...scroller.querySelectorAll("section[data-from]")].find(reaches);
  const element = section && (blocksIn(section).find(reaches) ?? blocksIn(section).at(-1));
  const block = element && text.blocks[text.blockIndexAt(startOf(element))];
  if (!block) return { start: text.length - 1, end: text.length };
  const place = element.getBoundingClientRect();
  const share = Math.min(1, Math.max(0, (y - place.top) / (place.height || 1)));
  const start = block.start + Math.floor((block.end - 1 - block.start) * share);
  return { start, end: start + 1 };
}
