import clsx from "clsx";
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from "lucide-react";
import type { ComponentProps } from "react";

import { formatNumber } from "@/lib/format";

import { IconButton } from "./Button";
import styles from "./Table.module.css";

/** Takes plain `thead` and `tbody`. A cell with `data-numeric` is set flush right. */
export function Table({ label, className, ...rest }: ComponentProps<"table"> & { label: string }) {
  return (
    <div className={styles.frame}>
      <table aria-label={label} className={clsx(styles.table, className)} {...rest} />
    </div>
  );
}

interface SortProps extends ComponentProps<"th"> {
  field: string;
  /** As the API takes it: "title", or "-title" for descending. */
  ordering: string;
  onSort: (ordering: string) => void;
  descendingFirst?: boolean;
}

export function SortHeader({ field, ordering, onSort, descendingFirst, children, ...rest }: SortProps) {
  const direction = ordering === field ? "ascending" : ordering === `-${field}` ? "descending" : undefined;
  const descendNext = direction ? direction === "ascending" : descendingFirst;
  const Arrow = direction === "ascending" ? ArrowUp : ArrowDown;
  return (
    <th scope="col" aria-sort={direction} {...rest}>
      <button type="button" className={styles.sort} onClick={() => onSort(descendNext ? `-${field}` : field)}>
        {children}
        {direction && <Arrow aria-hidden />}
      </button>
    </th>
  );
}

interface PaginationProps {
  page: number;
  pageSize: number;
  count: number;
  onChange: (page: number) => void;
}

export function Pagination({ page, pageSize, count, onChange }: PaginationProps) {
  const last = Math.ceil(count / pageSize);
  if (last <= 1) return null;
  const step = (to: number) => ({ disabled: to === page || to < 1 || to > last, onClick: () => onChange(to) });
  return (
    <nav className={styles.pagination} aria-label="Pages">
      <span aria-live="polite">
        {formatNumber((page - 1) * pageSize + 1)}–{formatNumber(Math.min(count, page * pageSize))} of{" "}
        {formatNumber(count)}
      </span>
      <IconButton label="First page" icon={ChevronsLeft} {...step(1)} />
      <IconButton label="Previous page" repeatable icon={ChevronLeft} {...step(page - 1)} />
      <IconButton label="Next page" repeatable icon={ChevronRight} {...step(page + 1)} />
      <IconButton label="Last page" icon={ChevronsRight} {...step(last)} />
    </nav>
  );
}
