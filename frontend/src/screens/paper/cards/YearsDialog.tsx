import { useState } from "react";

import { Button, Dialog, DialogActions, Form, TextField } from "@/components";
import { formatYears } from "@/lib/format";

import { useCardDeciding } from "../desk/cardDeciding";
import type { CardDialogProps } from "../dialogs/props";
import { parseWaves, parseYears } from "../model/editions";

const [MOST_WAVES, LONGEST_WAVE] = [500, 50];

export function YearsDialog({ card, onClose }: CardDialogProps) {
  const { draftOf, setEdition } = useCardDeciding();
  const { state } = draftOf(card);
  const [errors, setErrors] = useState<{ years?: string; waves?: string }>({});

  function save(typed: Record<string, string>) {
    const [years, waves] = [parseYears(typed.years ?? ""), parseWaves(typed.waves ?? "")];
    if (!years) return setErrors({ years: "Give years of four digits, or periods such as 1980–1984." });
    if (waves.length > MOST_WAVES || waves.some((wave) => wave.length > LONGEST_WAVE)) {
      return setErrors({ waves: `At most ${MOST_WAVES} waves, of ${LONGEST_WAVE} characters each.` });
    }
    setEdition(years, waves);
    onClose();
  }

  return (
    <Dialog title="Years and waves" onClose={onClose}>
      <Form onSubmit={save}>
        <TextField
          label="Years"
          name="years"
          autoComplete="off"
          defaultValue={formatYears(state.years)}
          hint="Of the data, such as 1980–1984, 1990."
          error={errors.years}
          onFocus={(event) => event.target.select()}
        />
        <TextField
          label="Waves"
          name="waves"
          autoComplete="off"
          defaultValue={state.waves.join(", ")}
          hint="Such as 46.0, 47.1."
          error={errors.waves}
        />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Set
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
