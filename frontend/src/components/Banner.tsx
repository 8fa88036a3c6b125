import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

import styles from "./Banner.module.css";

interface Props {
  icon: LucideIcon;
  role?: "status" | "alert";
  children: ReactNode;
}

/** A warning across the window, under the top bar. */
export function Banner({ icon: Icon, role = "status", children }: Props) {
  return (
    <div className={styles.banner} role={role}>
      <Icon aria-hidden />
      <p>{children}</p>
    </div>
  );
}
