import clsx from "clsx";
import { memo, type MouseEvent, type RefObject, useEffect, useRef } from "react";

import type { Highlight } from "./highlights";
import { spanInView } from "./ranges";
import styles from "./Reader.module.css";
import type { Span } from "./text";
import tones from "./tones.module.css";

interface Props {
  length: number;
  highlights: readonly Highlight[];
  found: readonly Span[];
  current: Span | null;
  scroller: RefObject<HTMLElement | null>;
  onPick: (highlight: Highlight) => void;
  onJump: (point: number) => void;
}

const SLOTS = 160;
const REACH = 8; // pixels within which a click means a tick

const topOf = (slot: number) => ({ top: `${(100 * slot) / SLOTS}%` });

const Tick = memo(function Tick({ slot, tone }: { slot: number; tone: Highlight["tone"] }) {
  return <div className={clsx(styles.tick, tones.toned)} data-tone={tone} style={topOf(slot)} />;
});

/** Shows where the highlights lie. The keyboard reaches the same places, so screen readers are spared it. */
export function EdgeStrip({ length, highlights, found, current, scroller, onPick, onJump }: Props) {
  const thumb = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    function follow() {
      if (!element || !thumb.current) return;
      const { start, end } = spanInView(element);
      thumb.current.style.top = `${(100 * start) / length}%`;
      thumb.current.style.height = `${(100 * (end - start)) / length}%`;
    }
    const resizing = new ResizeObserver(follow);
    for (const part of [element, ...element.children]) resizing.observe(part);
    element.addEventListener("scroll", follow, { passive: true });
    return () => {
      resizing.disconnect();
      element.removeEventListener("scroll", follow);
    };
  }, [scroller, length]);

  const slotOf = ({ start }: Span) => Math.floor((SLOTS * start) / length);
  // One tick a slot, and open work is never hidden under a decided neighbour.
  const ticks = new Map<number, Highlight["tone"]>();
  for (const highlight of highlights.filter(({ faint }) => !faint)) {
    const [slot, { tone }] = [slotOf(highlight), highlight];
    if (tone === "open" || (ticks.get(slot) ?? "doubtful") === "doubtful") ticks.set(slot, tone);
  }

  function onClick({ currentTarget, clientY }: MouseEvent) {
    const { top, height } = currentTarget.getBoundingClientRect();
    const point = Math.round((length * (clientY - top)) / height);
    const distance = ({ start }: Span) => (Math.abs(start - point) * height) / length;
    const near = highlights.filter((highlight) => distance(highlight) <= REACH);
    near.sort((a, b) => distance(a) - distance(b));
    const meant = near.find(({ tone }) => tone === "open") ?? near[0];
    if (meant) onPick(meant);
    onJump(meant?.start ?? point);
  }

  return (
    <div className={styles.strip} aria-hidden>
      <div className={styles.track} onClick={onClick} data-strip>
        <div ref={thumb} className={styles.thumb} />
        {[...ticks].map(([slot, tone]) => (
          <Tick key={slot} slot={slot} tone={tone} />
        ))}
        {[...new Set(found.map(slotOf))].map((slot) => (
          <div key={`found ${slot}`} className={styles.hit} style={topOf(slot)} />
        ))}
        {current && <div className={styles.here} style={topOf(slotOf(current))} />}
      </div>
    </div>
  );
}
