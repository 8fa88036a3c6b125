import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import {
  Button,
  Checkbox,
  Dialog,
  DialogActions,
  ErrorNotice,
  Form,
  Loaded,
  SearchField,
  Stack,
  Tabs,
  TextField,
} from "@/components";
import { formatLanguage, formatNumber, plural } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { titleOf } from "@/shared/papers/papers";

import gold from "../gold.module.css";
import { type Standard, useStandardChange } from "../queries";
import { AssessorChoice } from "./Assessors";
import { toggled } from "./selection";
import styles from "./standard.module.css";

const WAYS = [
  { value: "hand", label: "By hand" },
  { value: "sample", label: "A random sample" },
] as const;

type Sizes = Record<string, number>;

export function AddPapersDialog({ standard, onClose }: { standard: Standard; onClose: () => void }) {
  const [way, setWay] = useState<"hand" | "sample">("hand");
  const [papers, setPapers] = useState<number[]>([]);
  const [sizes, setSizes] = useState<Sizes>({});
  const [assessors, setAssessors] = useState<number[]>([]);
  const add = useStandardChange(({ seed }: Record<string, string>) => {
    const to = byId(standard.id);
    return way === "hand"
      ? unwrap(api.POST("/api/gold/standards/{id}/papers/", { ...to, body: { papers, assessors } }))
      : unwrap(api.POST("/api/gold/standards/{id}/sample/", { ...to, body: { sizes, seed: Number(seed), assessors } }));
  }, onClose);
  const count = way === "hand" ? papers.length : sum(sizes);

  return (
    <Dialog title="Add papers" width="wide" onClose={onClose}>
      <Form onSubmit={add.mutate}>
        <div>
          <Tabs label="How to pick them" tabs={WAYS} value={way} onChange={setWay}>
            {way === "hand" ? (
              <ByHand standard={standard} chosen={papers} onChange={setPapers} />
            ) : (
              <Sample available={standard.available} sizes={sizes} onChange={setSizes} />
            )}
          </Tabs>
        </div>
        <AssessorChoice chosen={assessors} onChange={setAssessors} />
        <ErrorNotice error={add.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={count === 0} busy={add.isPending}>
            Add {plural(count, "paper")}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

const sum = (sizes: Sizes) => Object.values(sizes).reduce((total, size) => total + size, 0);

function ByHand(props: { standard: Standard; chosen: number[]; onChange: (ids: number[]) => void }) {
  const { standard, chosen, onChange } = props;
  const [typed, setTyped] = useState("");
  const q = useDebounced(typed.trim(), 200);
  const found = useQuery({
    queryKey: ["papers", "for gold", q],
    queryFn: () => unwrap(api.GET("/api/papers/", { params: { query: { q: q || undefined, page_size: 200 } } })),
    placeholderData: keepPreviousData,
  });
  const own = new Set(standard.papers.map(({ paper }) => paper.id));
  return (
    <Stack gap={2} className={styles.way}>
      <SearchField
        label="Search the library"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <Loaded query={found}>
        {({ count, results }) => {
          const fit = results.filter((paper) => paper.state === "ready" && !own.has(paper.id));
          return (
            <div className={styles.choices}>
              {fit.map((paper) => (
                <Checkbox
                  key={paper.id}
                  label={titleOf(paper)}
                  checked={chosen.includes(paper.id)}
                  onChange={() => onChange(toggled(chosen, paper.id))}
                />
              ))}
              {fit.length === 0 && <p className="muted">The library has no further paper{q && " that fits"}.</p>}
              {count > results.length && (
                <p className={gold.facts}>Search to see the others of {formatNumber(count)}.</p>
              )}
            </div>
          );
        }}
      </Loaded>
    </Stack>
  );
}

function Sample({ available, sizes, onChange }: { available: Sizes; sizes: Sizes; onChange: (sizes: Sizes) => void }) {
  const languages = Object.entries(available).sort(([, one], [, other]) => other - one);
  return (
    <Stack className={styles.way}>
      <div className={styles.sizes}>
        {[["any", sum(available)] as const, ...languages].map(([code, most]) => (
          <TextField
            key={code}
            label={code === "any" ? "Any language" : formatLanguage(code)}
            hint={`of ${plural(most, "paper")}`}
            type="number"
            min={0}
            max={most}
            placeholder="0"
            value={sizes[code] || ""}
            onChange={(event) => onChange({ ...sizes, [code]: Number(event.target.value) })}
          />
        ))}
      </div>
      <div className={styles.sizes}>
        <TextField label="Seed" name="seed" type="number" min={0} max={2 ** 31 - 1} defaultValue={1} required />
      </div>
      <p className={gold.facts}>The same seed draws the same papers from the same library.</p>
    </Stack>
  );
}
