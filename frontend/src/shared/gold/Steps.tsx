import type { ReactNode } from "react";

import styles from "./Steps.module.css";

/** Numbered instructions, each an `<li>`. */
export function Steps({ children }: { children: ReactNode }) {
  return <ol className={styles.steps}>{children}</ol>;
}
