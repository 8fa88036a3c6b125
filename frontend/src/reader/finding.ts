import { fold, spellingPattern } from "@/lib/spelling";

import type { PaperText, Span } from "./text";

const folded = new WeakMap<PaperText, string>();

/** Ignores case, accents and the kind of white space. */
export function findAll(text: PaperText, query: string): Span[] {
  const pattern = spellingPattern(query, "g");
  if (pattern.test("")) return [];
  const haystack = folded.get(text) ?? fold(text.raw);
  folded.set(text, haystack);
  return Array.from(haystack.matchAll(pattern), (match) => ({
    start: text.toPoints(match.index),
    end: text.toPoints(match.index + match[0].length),
  }));
}
