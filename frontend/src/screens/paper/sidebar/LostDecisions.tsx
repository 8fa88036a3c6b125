import { Button, Row } from "@/components";
import { plural } from "@/lib/format";
import { Excerpt } from "@/reader";

import { useCandidates } from "../desk/candidates";
import { useCursor } from "../desk/cursor";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { useSpanEditing } from "../desk/useSpanEditing";
import { StateSummary } from "../StateSummary";
import styles from "./sidebar.module.css";

export function LostDecisions() {
  const { text, reader } = useOpenPaper();
  const { lost } = useMentions();
  const { current } = useCursor();
  const { recordOf } = useCandidates();
  const spans = useSpanEditing();
  if (!lost.length) return null;
  return (
    <section className={styles.lost} aria-label="Needs attention">
      <h3>{plural(lost.length, "decision needs", "decisions need")} attention</h3>
      <p>
        The quoted words are gone, or the words beside them have changed. Choose or add the mention that was meant, and
        move it there.
      </p>
      {lost.map((one) => {
        const start = Math.min(one.start, text.length - 1);
        return (
          <div key={one.id}>
            <p className={styles.excerpt}>
              <Excerpt {...one} />
            </p>
            <StateSummary state={one.state} titleOf={(doi) => recordOf(doi)?.title} />
            <Row gap={1}>
              {current?.state.verdict === "open" && (
                <Button size="small" title={`To “${current.words}”`} onClick={() => spans.moveLost(one, current)}>
                  Move to this mention
                </Button>
              )}
              <Button size="small" onClick={() => reader.current?.reveal({ start, end: start + 1 })}>
                Show the place
              </Button>
              <Button size="small" onClick={() => spans.discardLost(one)}>
                Discard
              </Button>
            </Row>
          </div>
        );
      })}
    </section>
  );
}
