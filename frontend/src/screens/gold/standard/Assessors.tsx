import { useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { Button, Checkbox, Dialog, DialogActions, ErrorNotice, Form, Loaded } from "@/components";
import { plural } from "@/lib/format";

import gold from "../gold.module.css";
import { useStandardChange } from "../queries";
import { toggled } from "./selection";
import styles from "./standard.module.css";

export function AssessorChoice({ chosen, onChange }: { chosen: number[]; onChange: (ids: number[]) => void }) {
  const users = useQuery({ queryKey: ["users"], queryFn: () => unwrap(api.GET("/api/users/")) });
  return (
    <fieldset className={styles.group}>
      <legend>Assessors</legend>
      <Loaded query={users}>
        {(all) => (
          <div className={styles.people}>
            {[...all]
              .sort((one, other) => Number(other.role === "assessor") - Number(one.role === "assessor"))
              .map(({ id, username, role }) => (
                <Checkbox
                  key={id}
                  label={role === "assessor" ? username : `${username} (${role})`}
                  checked={chosen.includes(id)}
                  onChange={() => onChange(toggled(chosen, id))}
                />
              ))}
          </div>
        )}
      </Loaded>
      <p className={gold.facts}>
        Each marks every paper; with two or more, their agreement is measured. A curator who has worked on a paper
        counts as assisted there. Add people in <a href="/admin/core/user/add/">Django admin</a>.
      </p>
    </fieldset>
  );
}

export function AssignDialog({
  standard,
  papers,
  onClose,
}: {
  standard: number;
  papers: number[];
  onClose: () => void;
}) {
  const [assessors, setAssessors] = useState<number[]>([]);
  const assign = useStandardChange(
    () => unwrap(api.POST("/api/gold/standards/{id}/papers/", { ...byId(standard), body: { papers, assessors } })),
    onClose,
  );
  return (
    <Dialog title={`Assign ${plural(papers.length, "paper")}`} onClose={onClose}>
      <Form onSubmit={assign.mutate}>
        <AssessorChoice chosen={assessors} onChange={setAssessors} />
        <ErrorNotice error={assign.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={assessors.length === 0} busy={assign.isPending}>
            Assign
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
