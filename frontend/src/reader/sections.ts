import type { Block, Span } from "./text";

/** Blocks that are set together: one table, list or run of footnotes, a figure with its captions, or a single block. */
export interface Part extends Span {
  kind: Block["kind"];
  blocks: Block[];
  /** The page of the original, if this part is the first on it. */
  newPage: number | null;
}

/** About a page of text. The browser lays out only the sections near the window, and React redraws them singly. */
export interface Section extends Span {
  parts: Part[];
}

const SECTION_LENGTH = 3000;

export function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections: Section[] = [];
  for (const part of partsOf(blocks)) {
    const last = sections.at(-1);
    if (last && part.end - last.start <= SECTION_LENGTH) {
      last.parts.push(part);
      last.end = part.end;
    } else sections.push({ start: part.start, end: part.end, parts: [part] });
  }
  return sections;
}

function partsOf(blocks: readonly Block[]): Part[] {
  const parts: Part[] = [];
  let page = 0;
  for (const [at, block] of blocks.entries()) {
    const last = parts.at(-1);
    const next = blocks[at + 1];
    const newPage = block.page !== null && block.page > page ? block.page : null;
    if (last && continues(last, block, next, newPage !== null)) {
      last.blocks.push(block);
      last.end = block.end;
    } else {
      const kind = block.kind === "caption" && next?.kind === "figure" ? "figure" : block.kind;
      parts.push({ kind, start: block.start, end: block.end, blocks: [block], newPage });
      page = newPage ?? page;
    }
  }
  return parts;
}

function continues(part: Part, block: Block, next: Block | undefined, onNewPage: boolean): boolean {
  if (part.kind === "figure") {
    if (part.blocks.at(-1)?.kind === "caption") return block.kind === "figure" && part.blocks.length === 1;
    // The source line, unless it is the caption of what follows.
    return block.kind === "caption" && !onNewPage && next?.kind !== "figure" && next?.kind !== "table_cell";
  }
  if (part.kind !== block.kind) return false;
  if (block.kind === "table_cell") return part.blocks[0]?.cell?.table === block.cell?.table;
  return !onNewPage && (block.kind === "list_item" || block.kind === "footnote");
}

/** Rows of cells. A cell holds no block if it is empty, and several if it has paragraphs. */
export function gridOf(cells: readonly Block[]): Block[][][] {
  const columns = [...new Set(cells.map(({ cell }) => cell?.column ?? 0))].sort((a, b) => a - b);
  const rows = Map.groupBy(cells, ({ cell }) => cell?.row ?? 0);
  return [...rows.values()].map((row) => columns.map((at) => row.filter(({ cell }) => (cell?.column ?? 0) === at)));
}
