import { CircleCheck, CircleDashed, Ellipsis, Trash2, UserMinus } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { api, type Schemas, unwrap } from "@/api/client";
import { Badge, ConfirmDialog, Menu, MenuItem, type Tone } from "@/components";
import { formatLanguage } from "@/lib/format";
import { titleOf } from "@/shared/papers/papers";

import gold from "../gold.module.css";
import { refreshGold } from "../queries";
import styles from "./standard.module.css";

type GoldPaper = Schemas["GoldPaper"];
type Assignment = Schemas["Assignment"];

const STATES: Record<GoldPaper["status"], [string, Tone]> = {
  unassigned: ["No assessor", "neutral"],
  marking: ["Being marked", "accent"],
  attention: ["A mark has lost its place", "warning"],
  disputed: ["Disputed", "warning"],
  settled: ["Counts", "success"],
};

interface Props {
  standard: number;
  row: GoldPaper;
  admin: boolean;
  selected: boolean;
  onToggle: () => void;
}

export function PaperRow({ standard, row, admin, selected, onToggle }: Props) {
  const [removing, setRemoving] = useState<Assignment | "paper" | null>(null);
  const [state, tone] = STATES[row.status];
  const title = titleOf(row.paper);
  const facts = [
    formatLanguage(row.paper.language),
    row.paper.year,
    row.seed !== null && `drawn with seed ${row.seed}`,
  ];

  async function remove(what: Assignment | "paper") {
    const path = { id: standard, paper: row.paper.id, marking: what === "paper" ? 0 : what.id };
    await unwrap(
      what === "paper"
        ? api.DELETE("/api/gold/standards/{id}/papers/{paper}/", { params: { path } })
        : api.DELETE("/api/gold/standards/{id}/markings/{marking}/", { params: { path } }),
    );
    await refreshGold();
  }

  return (
    <tr>
      <td>
        <div className={styles.paper}>
          {admin && <input type="checkbox" aria-label={`Select ${title}`} checked={selected} onChange={onToggle} />}
          <div>
            <Link className={gold.title} to={`/papers/${row.paper.id}`}>
              {title}
            </Link>
            <p className={gold.facts}>{facts.filter(Boolean).join(" · ")}</p>
          </div>
        </div>
      </td>
      <td>
        <div className={styles.assessors}>
          {row.markings.map((marking) => (
            <Assessor key={marking.id} marking={marking} linked={admin && marking.marks !== null} />
          ))}
        </div>
      </td>
      <td>
        <Badge tone={tone}>
          {state}
          {row.open_disagreements > 0 && `: ${row.open_disagreements}`}
        </Badge>
      </td>
      {admin && (
        <td className={styles.menu}>
          <Menu iconOnly icon={Ellipsis} size="small" label={`More for ${title}`}>
            {row.markings.map((marking) => (
              <MenuItem key={marking.id} icon={UserMinus} onSelect={() => setRemoving(marking)}>
                Remove {marking.by}
              </MenuItem>
            ))}
            <MenuItem icon={Trash2} danger onSelect={() => setRemoving("paper")}>
              Take the paper out
            </MenuItem>
          </Menu>
          {removing && (
            <ConfirmDialog
              title={removing === "paper" ? "Take the paper out?" : `Remove ${removing.by} from the paper?`}
              confirmLabel="Remove"
              danger
              onConfirm={() => remove(removing)}
              onClose={() => setRemoving(null)}
            >
              {removing === "paper" ? "All" : "Their"} marks on “{title}” are deleted. Frozen versions stay as they are.
            </ConfirmDialog>
          )}
        </td>
      )}
    </tr>
  );
}

function Assessor({ marking, linked }: { marking: Assignment; linked: boolean }) {
  const Icon = marking.complete ? CircleCheck : CircleDashed;
  return (
    <span className={styles.assessor} data-complete={marking.complete || undefined}>
      <Icon role="img" aria-label={marking.complete ? "Complete" : "Not complete"} />
      {linked ? <Link to={`/gold/markings/${marking.id}`}>{marking.by}</Link> : marking.by}
      <span className="muted">{marking.marks}</span>
      {marking.assisted && <Badge tone="warning">Assisted</Badge>}
    </span>
  );
}
