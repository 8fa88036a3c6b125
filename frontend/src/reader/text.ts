import type { Schemas } from "@/api/client";

export type Block = Schemas["Block"];

/** In Unicode code points, as everywhere in the API. */
export interface Span {
  start: number;
  end: number;
}

export interface Quote {
  start: number;
  quote: string;
  prefix: string;
  suffix: string;
}

const CONTEXT = 40;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export const overlap = (one: Span, other: Span): boolean => one.start < other.end && other.start < one.end;
export const sameSpan = (one: Span, other?: Span | null): boolean =>
  one.start === other?.start && one.end === other.end;
export const spanKey = ({ start, end }: Span): string => `${start}-${end}`;
export const lengthOf = (text: string): number => [...text].length;

/** How many of the sorted items pass a test that holds for the first ones only. */
export function countWhile<T>(items: readonly T[], passes: (item: T, index: number) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as T, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A paper's text. The only place where code points and JavaScript's UTF-16 units are converted. */
export class PaperText {
  readonly revision: number;
  readonly blocks: readonly Block[];
  readonly raw: string;
  readonly length: number;
  readonly ocrPages: readonly number[];
  readonly unreadPages: readonly number[];
  readonly missingFiles: readonly string[];
  /** The unit at which each character that takes two units starts. */
  readonly #pairs: number[];

  constructor({ revision, text, blocks, ocr_pages = [], unread_pages = [], missing_files = [] }: Schemas["PaperText"]) {
    this.revision = revision;
    this.blocks = blocks;
    this.raw = text;
    this.ocrPages = ocr_pages;
    this.unreadPages = unread_pages;
    this.missingFiles = missing_files;
    this.#pairs = Array.from(text.matchAll(SURROGATE_PAIR), (pair) => pair.index);
    this.length = text.length - this.#pairs.length;
  }

  toUnits(point: number): number {
    return point + countWhile(this.#pairs, (unit, earlier) => unit - earlier < point);
  }

  toPoints(unit: number): number {
    return unit - countWhile(this.#pairs, (start) => start < unit);
  }

  slice(start: number, end: number): string {
    return this.raw.slice(this.toUnits(Math.max(0, start)), this.toUnits(end));
  }

  /** The span's words, with the context by which they can be found again. */
  quote({ start, end }: Span, context = CONTEXT): Quote {
    const [prefix, suffix] = [this.slice(start - context, start), this.slice(end, end + context)];
    return { start, quote: this.slice(start, end), prefix, suffix };
  }

  /** Where a quote from another revision lies now, if it and one side of its context occur exactly once. */
  locate({ quote, prefix, suffix }: Quote): Span | null {
    for (const [before, after] of [
      [prefix, suffix],
      [prefix, ""],
      ["", suffix],
    ] as const) {
      const unit = this.raw.indexOf(before + quote + after);
      if (unit < 0 || this.raw.includes(before + quote + after, unit + 1)) continue;
      const start = this.toPoints(unit + before.length);
      return { start, end: start + lengthOf(quote) };
    }
    return null;
  }

  /** The block that holds this offset, or else the one before it. */
  blockIndexAt(point: number): number {
    return Math.max(0, countWhile(this.blocks, (block) => block.start <= point) - 1);
  }

  pageAt(point: number): number | null {
    return this.blocks[this.blockIndexAt(point)]?.page ?? null;
  }

  /** Without white space at its ends, and never between a letter and its accent. */
  tidy({ start, end }: Span): Span | null {
    const isAccent = (point: number) => /\p{M}/u.test(this.slice(point, point + 1));
    while (start > 0 && isAccent(start)) start--;
    while (isAccent(end)) end++;
    const words = this.slice(start, end);
    start += words.length - words.trimStart().length;
    end -= words.length - words.trimEnd().length;
    return start < end ? { start, end } : null;
  }
}
