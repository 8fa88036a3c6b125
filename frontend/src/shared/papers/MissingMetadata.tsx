import { useMutation, useQuery } from "@tanstack/react-query";
import { type ComponentProps, useRef, useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, ErrorNotice, TextField, toast } from "@/components";

import { EditPaperDialog } from "./EditPaperDialog";
import styles from "./EditPaperDialog.module.css";
import { changesTo } from "./metadata";
import { refreshLibrary } from "./papers";

type Paper = Schemas["Paper"];

const NAMES: Record<string, string> = {
  title: "title",
  authors: "authors",
  year: "year",
  kind: "kind",
  container: "journal or book",
};
const FIELDS: Record<string, ComponentProps<typeof TextField>> = {
  title: { label: "Title", maxLength: 2000 },
  authors: { label: "Authors", placeholder: "Family, Given; Family, Given" },
  year: { label: "Year", inputMode: "numeric", maxLength: 4, className: styles.year },
};
const inWords = new Intl.ListFormat("en-GB", { type: "disjunction" });

/** Says what a paper's metadata lack. What publishing needs is typed on the spot; nothing shows if all is there. */
export function MissingMetadata({ paper: id }: { paper: number }) {
  const { data } = useQuery({
    queryKey: ["papers", id, "metadata"],
    queryFn: () => unwrap(api.GET("/api/papers/{id}/", byId(id))),
    gcTime: 0,
  });
  return data ? <Missing key={id} paper={data} /> : null;
}

function Missing({ paper }: { paper: Paper }) {
  // A field stays once it is filled, so that a slip can be mended.
  const [asked, setAsked] = useState(paper.missing);
  const [editing, setEditing] = useState(false);
  if (!asked.length) return null;

  const needed = asked.filter((name) => name in FIELDS);
  const lacking = inWords.format(paper.missing.map((name) => NAMES[name] ?? name));
  return (
    <section className={styles.missing} aria-label="Missing metadata">
      <div className={styles.missingHead}>
        <p role="status">{lacking ? `This paper has no ${lacking}.` : "The metadata are complete."}</p>
        <Button size="small" onClick={() => setEditing(true)}>
          Edit metadata
        </Button>
      </div>
      {needed.length > 0 && !editing && (
        <div className={styles.missingFields}>
          {needed.map((name) => (
            <SavingField key={name} paper={paper} name={name} />
          ))}
        </div>
      )}
      {editing && (
        <EditPaperDialog
          paper={paper}
          onClose={() => {
            setEditing(false);
            setAsked([...new Set([...asked, ...paper.missing])]);
          }}
        />
      )}
    </section>
  );
}

/** Saves on leaving the field, so that nothing typed is lost to the dialog's own buttons. */
function SavingField({ paper, name }: { paper: Paper; name: string }) {
  const stored =
    name === "authors" ? paper.authors.join("; ") : name === "year" ? String(paper.year ?? "") : paper.title;
  // Only what was typed is sent, so that passing through the field never undoes a colleague's change.
  const [typed, setTyped] = useState<string | null>(null);
  const field = useRef<HTMLInputElement>(null);
  const save = useMutation({
    mutationFn: (value: string) =>
      unwrap(api.PATCH("/api/papers/{id}/", { ...byId(paper.id), body: changesTo(paper, { [name]: value }) })),
    async onSuccess(_, value) {
      await refreshLibrary();
      setTyped((now) => (now?.trim() === value ? null : now));
    },
    onError(error) {
      if (field.current) return; // it shows the error itself, unless the dialog has closed meanwhile
      toast.error(new Error(`The ${name} could not be saved. ${fieldError(error, name) ?? ""}`));
    },
  });
  function submit() {
    if (typed !== null && typed.trim() !== stored) return save.mutate(typed.trim());
    save.reset();
    setTyped(null);
  }
  return (
    <>
      <TextField
        label={name}
        {...FIELDS[name]}
        ref={field}
        value={typed ?? stored}
        onChange={({ target }) => setTyped(target.value)}
        error={fieldError(save.error, name)}
        onBlur={submit}
        onKeyDown={({ key }) => key === "Enter" && submit()}
      />
      <ErrorNotice error={save.error} except={[name]} />
    </>
  );
}
