import type { Schemas } from "@/api/client";
import { formatNumber, plural } from "@/lib/format";

import { type Bar, barsOf } from "./bars";
import styles from "./datasets.module.css";

const MOST_LABELS = 6;

const describe = ({ first, last, papers }: Bar) =>
  `${first === last ? first : `${first}–${last}`}: ${plural(papers, "paper")}`;

export function YearPlot({ counts }: { counts: Schemas["YearCount"][] }) {
  const bars = barsOf(counts);
  const highest = Math.max(...bars.map(({ papers }) => papers));
  const labelEvery = Math.ceil(bars.length / MOST_LABELS);
  const undated = counts.find(({ year }) => year === null)?.papers;
  return (
    <figure>
      <div
        className={styles.plot}
        role="img"
        aria-label={bars
          .filter(({ papers }) => papers > 0)
          .map(describe)
          .join(", ")}
      >
        {bars.map((bar, index) => (
          <div key={bar.first} className={styles.column} title={describe(bar)}>
            {bar.papers > 0 && formatNumber(bar.papers)}
            <div className={styles.bar} style={{ height: `${(6.5 * bar.papers) / highest}rem` }} />
            {index % labelEvery === 0 && <span className={styles.year}>{bar.first}</span>}
          </div>
        ))}
      </div>
      {undated && (
        <figcaption className={styles.facts}>Not shown: {plural(undated, "paper")} without a year.</figcaption>
      )}
    </figure>
  );
}
