import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Link, type LinkProps } from "react-router";

import styles from "./Button.module.css";
import { Spinner } from "./Spinner";
import { useOneAtATime } from "./useOneAtATime";

export interface Look {
  variant?: "primary" | "secondary" | "ghost" | "danger";
  size?: "small" | "medium";
  icon?: LucideIcon;
}

export interface ButtonProps extends ComponentProps<"button">, Look {
  busy?: boolean;
  /** Each click of a quick series counts, as on an arrow. Any other button acts once. */
  repeatable?: boolean;
}

export function Button({
  variant = "secondary",
  size = "medium",
  icon: Icon,
  busy,
  repeatable,
  className,
  children,
  onClick,
  ...rest
}: ButtonProps) {
  const oneAtATime = useOneAtATime();
  return (
    <button
      type="button"
      className={clsx(styles.button, styles[variant], styles[size], className)}
      // Not `disabled`, which would drop the keyboard's focus.
      aria-disabled={busy || undefined}
      data-repeatable={repeatable || undefined}
      onClick={(event) => (busy ? event.preventDefault() : oneAtATime(() => onClick?.(event)))}
      {...rest}
    >
      {busy ? <Spinner /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className,
  ...rest
}: Omit<ButtonProps, "children"> & { label: string; icon: LucideIcon }) {
  return (
    <Button variant="ghost" aria-label={label} title={label} className={clsx(styles.square, className)} {...rest} />
  );
}

/** For an address outside the app, such as a download, add `reloadDocument`. */
export function ButtonLink({
  variant = "secondary",
  size = "medium",
  icon: Icon,
  className,
  children,
  ...rest
}: LinkProps & Look) {
  return (
    <Link className={clsx(styles.button, styles[variant], styles[size], className)} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Link>
  );
}
