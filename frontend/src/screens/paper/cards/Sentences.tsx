import { useCursor } from "../desk/cursor";
import { useOpenPaper } from "../desk/openPaper";
import type { Card } from "../model/cards";
import { type Evidence, evidenceOf, sidesOf } from "../model/evidence";
import styles from "./cards.module.css";

export function Sentences({ card }: { card: Card }) {
  const { text } = useOpenPaper();
  const evidence = evidenceOf(card, text);
  if (!evidence.length) return <p className={styles.remark}>No mention in the text belongs to this study.</p>;
  return (
    <ul className={styles.sentences} aria-label="Sentences">
      {evidence.map((one) => (
        <li key={one.mention.key}>
          <Sentence evidence={one} card={card.key} />
        </li>
      ))}
    </ul>
  );
}

/** A click shows its place in the paper, and leaves `card` chosen. */
export function Sentence({ evidence, card }: { evidence: Evidence; card: string }) {
  const { data, text } = useOpenPaper();
  const { current, goTo } = useCursor();
  const { mention } = evidence;
  const [before, after] = sidesOf(evidence, text);
  const page = text.pageAt(mention.start);
  return (
    <button
      type="button"
      className={styles.sentence}
      lang={data.paper.language || undefined}
      aria-current={mention.key === current?.key || undefined}
      onClick={() => goTo(mention, { card })}
    >
      {before}
      <mark>{mention.words}</mark>
      {after} {page && <small>p. {page}</small>}
    </button>
  );
}
