import clsx from "clsx";
import { Fragment, memo, type ReactNode } from "react";

import styles from "./Article.module.css";
import { cut, type Found, type Highlight } from "./highlights";
import { gridOf, type Part, type Section } from "./sections";
import { type Block, type PaperText, sameSpan, type Span, spanKey } from "./text";
import tones from "./tones.module.css";

interface Props {
  text: PaperText;
  section: Section;
  highlights: Highlight[];
  found: Found[];
  current: Span | null;
  originalUrl?: string;
}

const CHARACTERS_A_LINE = 76;
const OWN_BULLET = /^([•·▪◦*–—-]|\(?\w{1,3}[.)]|\[\d+\])\s/;

export const ArticleSection = memo(function ArticleSection(props: Props) {
  const { section, originalUrl } = props;
  const lines = (section.end - section.start) / CHARACTERS_A_LINE + section.parts.length;
  return (
    <section
      className={styles.section}
      style={{ containIntrinsicHeight: `auto ${Math.round(lines * 1.75)}rem` }}
      data-from={section.start}
      data-to={section.end}
    >
      {section.parts.map((part) => (
        <Fragment key={part.start}>
          {part.newPage !== null && <PageNumber page={part.newPage} originalUrl={originalUrl} />}
          {drawPart(part, props)}
        </Fragment>
      ))}
    </section>
  );
}, looksTheSame);

function PageNumber({ page, originalUrl }: { page: number; originalUrl?: string }) {
  if (!originalUrl) return <span className={styles.page}>p. {page}</span>;
  return (
    <a
      className={styles.page}
      href={`${originalUrl}#page=${page}`}
      target="_blank"
      rel="noreferrer"
      tabIndex={-1}
      title={`Open page ${page} of the original`}
    >
      p. {page}
    </a>
  );
}

function drawPart({ kind, blocks }: Part, props: Props): ReactNode {
  const draw = (Tag: "p" | "li" | "h2" | "h3" | "h4", block: Block, className?: string) => (
    <Tag key={block.start} data-start={block.start} className={className} dir="auto">
      {drawText(block, props)}
    </Tag>
  );
  const paragraphs = (some: Block[], className?: string) => some.map((block) => draw("p", block, className));

  switch (kind) {
    case "heading":
      return blocks.map((block) => draw(block.level <= 1 ? "h2" : block.level === 2 ? "h3" : "h4", block));
    case "caption":
      return paragraphs(blocks, styles.caption);
    case "figure": {
      const isMarked = ({ start, end }: Block) =>
        [...props.highlights, ...props.found].some((span) => span.start < end && start < span.end);
      return (
        <figure className={styles.figure}>
          {blocks.map((block) =>
            block.kind === "figure" ? (
              <details key={block.start} open={isMarked(block)}>
                <summary>Labels in the figure</summary>
                {draw("p", block)}
              </details>
            ) : (
              draw("p", block, styles.caption)
            ),
          )}
        </figure>
      );
    }
    case "footnote":
      return (
        <div role="note" className={styles.footnotes}>
          {paragraphs(blocks)}
        </div>
      );
    case "list_item": {
      const hasBullet = ({ start }: Block) => OWN_BULLET.test(props.text.slice(start, start + 8));
      return <ul>{blocks.map((block) => draw("li", block, hasBullet(block) ? styles.ownBullet : undefined))}</ul>;
    }
    case "table_cell":
      return (
        <div className={styles.table} tabIndex={0} role="group" aria-label="Table">
          <table>
            <tbody>
              {gridOf(blocks).map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, column) => (
                    <td key={column}>{paragraphs(cell)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      );
    default:
      return paragraphs(blocks);
  }
}

function drawText(block: Block, { text, highlights, found, current }: Props): ReactNode {
  const words = (range: Span) =>
    cut(range, found).map(({ start, end, of }) =>
      of ? (
        <span key={start} className={styles.found} data-found={of.current ? "current" : "other"}>
          {text.slice(start, end)}
        </span>
      ) : (
        text.slice(start, end)
      ),
    );

  return cut(block, highlights).map(({ of: highlight, ...piece }) =>
    highlight ? (
      <mark
        key={piece.start}
        className={clsx(tones.highlight, highlight.related && tones.related, highlight.faint && tones.faint)}
        data-span={spanKey(highlight)}
        data-tone={highlight.tone}
        aria-current={sameSpan(highlight, current) || undefined}
        title={highlight.label}
      >
        {words(piece)}
      </mark>
    ) : (
      <Fragment key={piece.start}>{words(piece)}</Fragment>
    ),
  );
}

/** By value, so that callers need not keep their highlights' identity from one keystroke to the next. */
function looksTheSame(was: Props, now: Props): boolean {
  const same = <T extends Span>(a: T[], b: T[], fields: (keyof T)[]) =>
    a.length === b.length && a.every((span, at) => fields.every((field) => span[field] === b[at]?.[field]));
  return (
    was.section === now.section &&
    was.originalUrl === now.originalUrl &&
    (was.current ? sameSpan(was.current, now.current) : !now.current) &&
    same(was.highlights, now.highlights, ["start", "end", "tone", "label", "related", "faint"]) &&
    same(was.found, now.found, ["start", "end", "current"])
  );
}
