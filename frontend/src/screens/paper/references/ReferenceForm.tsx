import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { type ChangeEvent, type ReactNode, useState } from "react";

import { api, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { Button, Dialog, DialogActions, ErrorNotice, Form, Select, TextArea, TextField } from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import { type Fields, KINDS, nameOf, readNames } from "@/shared/references/model";

import styles from "./references.module.css";

type Typed = Partial<Record<keyof Fields, string>>;

interface Props {
  title: string;
  hint?: ReactNode;
  text: string;
  parsed?: Fields;
  /** A curator has set the fields before, so a change to the text leaves them alone. */
  settled?: boolean;
  onSave: (wording: { text: string; parsed: Fields }) => Promise<unknown>;
  onClose: () => void;
}

const parse = (text: string) => unwrap(api.POST("/api/references/parse/", { body: { text } }));

function withTyped(read: Fields, { authors, editors, ...texts }: Typed): Fields {
  return {
    ...({ ...read, ...texts } as Fields),
    authors: authors === undefined ? read.authors : readNames(authors),
    editors: editors === undefined ? read.editors : readNames(editors),
  };
}

/** The fields follow the text, except those that the curator has typed in. */
export function ReferenceForm({ title, hint, onSave, onClose, ...given }: Props) {
  const [text, setText] = useState(given.text);
  const [typed, setTyped] = useState<Typed>({});
  const [readAgain, setReadAgain] = useState(false);
  const storedFor = (words: string) => (!readAgain && (given.settled || words === given.text) ? given.parsed : null);

  const rested = useDebounced(text);
  const reading = useQuery({
    queryKey: ["reference fields", rested],
    queryFn: () => parse(rested),
    enabled: rested.trim() !== "" && !storedFor(rested),
    placeholderData: keepPreviousData,
  });
  const read = storedFor(text) ?? reading.data ?? given.parsed;
  const save = useMutation({
    mutationFn: async () => onSave({ text, parsed: withTyped(storedFor(text) ?? (await parse(text)), typed) }),
    onSuccess: onClose,
  });
  const problems = (save.error instanceof ApiError && (save.error.body as { parsed?: object } | null)?.parsed) || {};

  function field(name: keyof Fields) {
    const value = read?.[name] ?? (name === "kind" ? "other" : "");
    return {
      value: typed[name] ?? (typeof value === "string" ? value : value.map(nameOf).join("\n")),
      onChange: ({ target }: ChangeEvent<{ value: string }>) => setTyped({ ...typed, [name]: target.value }),
      error: (problems as Record<string, unknown[]>)[name]?.find((problem) => typeof problem === "string"),
    };
  }
  function readFromText() {
    setReadAgain(true);
    setTyped({});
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
          <TextArea label="Authors" placeholder="Family, Given; one a line" rows={2} {...field("authors")} />
          <TextArea label="Editors" rows={2} {...field("editors")} />
          <TextField label="Title" {...field("title")} />
          <TextField label="Journal, book or series" {...field("source")} />
          <div className={styles.short}>
            <TextField label="Year" inputMode="numeric" pattern="[0-9]{4}" title="Four digits" {...field("year")} />
            <TextField label="Volume" {...field("volume")} />
            <TextField label="Issue" {...field("issue")} />
          </div>
          <div className={styles.short}>
            <TextField label="Pages" {...field("pages")} />
            <Select label="Kind" {...field("kind")}>
              {Object.entries(KINDS).map(([kind, label]) => (
                <option key={kind} value={kind}>
                  {label}
                </option>
              ))}
            </Select>
          </div>
          <TextField label="Publisher" {...field("publisher")} />
          <TextField label="Place" {...field("place_of_publication")} />
          <TextField label="DOI" {...field("doi")} />
          <TextField label="URL" {...field("url")} />
        </div>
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
