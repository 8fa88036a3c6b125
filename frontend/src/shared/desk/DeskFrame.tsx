import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";

import { ButtonLink } from "@/components";

import styles from "./DeskFrame.module.css";

/** Fills the window. Its children are a `DeskHeader`, a `Reader`, a sidebar and a `DeskFooter`, in this order. */
export function DeskFrame({ sidebar, children }: { sidebar: "narrow" | "wide"; children: ReactNode }) {
  return (
    <div className={styles.desk} data-sidebar={sidebar}>
      {children}
    </div>
  );
}

interface HeaderProps {
  back: { to: string; label: string };
  title: string;
  /** Follows the title, in grey. */
  subtitle?: string;
  children: ReactNode;
}

export function DeskHeader({ back, title, subtitle, children }: HeaderProps) {
  return (
    <div className={styles.header}>
      <ButtonLink to={back.to} variant="ghost" size="small" icon={ArrowLeft} aria-label={back.label} />
      <p className={styles.title} title={title}>
        <strong>{title}</strong> {subtitle && <span className="muted">· {subtitle}</span>}
      </p>
      {children}
    </div>
  );
}

interface FooterProps {
  saveStatus: ReactNode;
  /** What was done last, in words. */
  message: string;
  children: ReactNode;
}

export function DeskFooter({ saveStatus, message, children }: FooterProps) {
  return (
    <div className={styles.footer}>
      {saveStatus}
      <p className={styles.message} role="status" aria-label="Last action" title={message}>
        {message}
      </p>
      {children}
    </div>
  );
}
