import { useRef } from "react";

import { SortHeader, Table } from "@/components";
import { useHotkeys } from "@/lib/useHotkeys";

import styles from "./library.module.css";
import { PaperRow } from "./PaperRow";
import type { Paper } from "./papers";

interface Props {
  papers: Paper[];
  ordering: string;
  onSort: (ordering: string) => void;
  selected: ReadonlySet<number>;
  onSelect: (ids: ReadonlySet<number>) => void;
}

export function PaperTable({ papers, ordering, onSort, selected, onSelect }: Props) {
  const body = useRef<HTMLTableSectionElement>(null);
  const lastToggled = useRef<number>(null);
  const ids = papers.map(({ id }) => id);
  const all = ids.every((id) => selected.has(id));

  function set(chosen: number[], on: boolean) {
    const next = new Set(selected);
    for (const id of chosen) next[on ? "add" : "delete"](id);
    onSelect(next);
  }

  function toggle(id: number, extend: boolean) {
    const to = ids.indexOf(id);
    const from = extend ? ids.indexOf(lastToggled.current ?? id) : -1;
    set(from < 0 ? [id] : ids.slice(Math.min(from, to), Math.max(from, to) + 1), !selected.has(id));
    lastToggled.current = id;
  }

  const rows = () => [...(body.current?.rows ?? [])];
  const focused = () => rows().findIndex((row) => row.contains(document.activeElement));
  const move = (step: number) =>
    rows()[Math.max(0, focused() + step)]?.querySelector<HTMLElement>("[data-paper]")?.focus();
  useHotkeys({ j: () => move(1), k: () => move(-1), x: () => rows()[focused()]?.querySelector("input")?.click() });

  const sort = { ordering, onSort };
  return (
    <Table label="Papers" className={styles.table}>
      <thead>
        <tr>
          <th scope="col">
            <input
              type="checkbox"
              aria-label="Select all on this page"
              checked={all}
              ref={(box) => void (box && (box.indeterminate = !all && ids.some((id) => selected.has(id))))}
              onChange={() => set(ids, !all)}
            />
          </th>
          <SortHeader field="title" {...sort}>
            Paper
          </SortHeader>
          <SortHeader field="year" descendingFirst {...sort}>
            Year
          </SortHeader>
          <SortHeader field="status" {...sort}>
            State
          </SortHeader>
          <SortHeader field="open_mentions" descendingFirst data-numeric {...sort}>
            Open mentions
          </SortHeader>
          <SortHeader field="studies_used" descendingFirst data-numeric {...sort}>
            Studies used
          </SortHeader>
          <SortHeader field="assignee" {...sort}>
            Assignee
          </SortHeader>
          <SortHeader field="added" descendingFirst {...sort}>
            Added
          </SortHeader>
          <th scope="col">
            <span className="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody ref={body}>
        {papers.map((paper) => (
          <PaperRow
            key={paper.id}
            paper={paper}
            selected={selected.has(paper.id)}
            onToggle={(extend) => toggle(paper.id, extend)}
            onDeleted={() => set([paper.id], false)}
          />
        ))}
      </tbody>
    </Table>
  );
}
