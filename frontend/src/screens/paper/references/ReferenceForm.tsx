import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { type ChangeEvent, type ReactNode, useState } from "react";

import { api, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { queryClient } from "@/api/queryClient";
import { Button, Dialog, DialogActions, ErrorNotice, Form, Select, TextArea, TextField } from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import { type Fields, KINDS, readNames } from "@/shared/references/model";

import { FIELD_LABELS, labelsOf, written } from "./fields";
import styles from "./references.module.css";

type Name = keyof Fields;
type Edits = Partial<Record<Name, string>>;

interface Props {
  title: string;
  hint?: ReactNode;
  text: string;
  parsed?: Fields;
  /** The fields that a curator has set before. */
  typed?: Name[];
  onSave: (wording: { text: string; parsed: Fields; typed: Name[] }) => Promise<unknown>;
  onClose: () => void;
}

const parse = (text: string) =>
  queryClient.fetchQuery({
    queryKey: ["reference fields", text],
    queryFn: () => unwrap(api.POST("/api/references/parse/", { body: { text } })),
    staleTime: 60_000,
  });

/** A field that reads as before keeps its value, which may come from another entry, as the author of "ibid." does. */
async function fieldsFor(text: string, stored?: Pick<Props, "text" | "parsed" | "typed">): Promise<Fields> {
  if (!stored?.parsed) return parse(text);
  if (text === stored.text) return stored.parsed;
  const [before, now] = await Promise.all([parse(stored.text), parse(text)]);
  const follows = (name: Name) =>
    !stored.typed?.includes(name) && JSON.stringify(before[name]) !== JSON.stringify(now[name]);
  return { ...stored.parsed, ...Object.fromEntries(Object.entries(now).filter(([name]) => follows(name as Name))) };
}

function withEdits(read: Fields, { authors, editors, ...texts }: Edits): Fields {
  return {
    ...({ ...read, ...texts } as Fields),
    authors: authors === undefined ? read.authors : readNames(authors),
    editors: editors === undefined ? read.editors : readNames(editors),
  };
}

/** The fields follow the text, except those that a curator has typed in. */
export function ReferenceForm({ title, hint, onSave, onClose, ...given }: Props) {
  const [text, setText] = useState(given.text);
  const [edits, setEdits] = useState<Edits>({});
  const [readAgain, setReadAgain] = useState(false);
  const stored = readAgain ? undefined : given;
  const typed = [...new Set([...(stored?.typed ?? []), ...(Object.keys(edits) as Name[])])];

  const rested = useDebounced(text);
  const reading = useQuery({
    queryKey: ["reference form", rested, stored],
    queryFn: () => fieldsFor(rested, stored),
    enabled: rested.trim() !== "",
    placeholderData: keepPreviousData,
  });
  const read = reading.data ?? given.parsed;
  const save = useMutation({
    mutationFn: async () => onSave({ text, parsed: withEdits(await fieldsFor(text, stored), edits), typed }),
    onSuccess: onClose,
  });
  const problems = (save.error instanceof ApiError && (save.error.body as { parsed?: object } | null)?.parsed) || {};

  function field(name: Name) {
    return {
      label: FIELD_LABELS[name],
      value: edits[name] ?? written(read?.[name] ?? (name === "kind" ? "other" : ""), "\n"),
      onChange: ({ target }: ChangeEvent<{ value: string }>) => setEdits({ ...edits, [name]: target.value }),
      error: (problems as Record<string, unknown[]>)[name]?.find((problem) => typeof problem === "string"),
    };
  }
  function readFromText() {
    setReadAgain(true);
    setEdits({});
  }

  return (
    <Dialog title={title} width="wide" onClose={onClose}>
      <Form onSubmit={() => save.mutate()}>
        <TextArea
          label="The reference"
          hint={hint}
          required
          className={styles.wording}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <div className={styles.fields}>
          <TextArea placeholder="Family, Given; one a line" rows={2} {...field("authors")} />
          <TextArea rows={2} {...field("editors")} />
          <TextField {...field("title")} />
          <TextField {...field("source")} />
          <div className={styles.short}>
            <TextField inputMode="numeric" pattern="[0-9]{4}" title="Four digits" {...field("year")} />
            <TextField {...field("volume")} />
            <TextField {...field("issue")} />
          </div>
          <div className={styles.short}>
            <TextField {...field("pages")} />
            <Select {...field("kind")}>
              {Object.entries(KINDS).map(([kind, label]) => (
                <option key={kind} value={kind}>
                  {label}
                </option>
              ))}
            </Select>
          </div>
          <TextField {...field("publisher")} />
          <TextField {...field("place_of_publication")} />
          <TextField {...field("doi")} />
          <TextField {...field("url")} />
        </div>
        <p className="muted">
          {typed.length > 0
            ? `Kept as typed: ${labelsOf(typed)}. The other fields`
            : "Until you type in them, the fields"}{" "}
          follow the text.
        </p>
        {!("doi" in problems) && <ErrorNotice error={save.error} />}
        <DialogActions>
          <Button variant="ghost" className={styles.aside} onClick={readFromText}>
            Read the fields from the text
          </Button>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
