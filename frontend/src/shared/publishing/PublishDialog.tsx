import { queryOptions, useMutation, useQuery } from "@tanstack/react-query";
import { type ChangeEvent, useState } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import {
  Button,
  CopyButton,
  Dialog,
  DialogActions,
  ErrorNotice,
  Form,
  Loaded,
  Notice,
  TextArea,
  TextField,
  toast,
} from "@/components";
import { formatAuthors, formatDate, plural } from "@/lib/format";
import { refreshLibrary } from "@/shared/papers/papers";

import { type Kind, KindSelect } from "./KindSelect";
import styles from "./publishing.module.css";

type Publication = Schemas["Publication"];
type Draft = Partial<Record<keyof Publication["details"] | "kind", string>>;

const ROUTE = "/api/papers/{id}/publication/";
const ofPaper = (id: number) => ({ params: { path: { id } } });

export const publicationQuery = (id: number) =>
  queryOptions({ queryKey: ["papers", id, "publication"], queryFn: () => unwrap(api.GET(ROUTE, ofPaper(id))) });

interface Props {
  paper: Schemas["Paper"];
  openMentions: number;
  /** Waits until the curator's decisions have reached the server. */
  whenSaved: () => Promise<void>;
  onEditMetadata: () => void;
  onClose: () => void;
}

export function PublishDialog(props: Props) {
  const publication = useQuery({ ...publicationQuery(props.paper.id), refetchOnMount: "always" });
  return (
    <Dialog
      title={publication.data?.state === "public" ? "This paper is public" : "Publish this paper"}
      width="wide"
      onClose={props.onClose}
    >
      <Loaded query={publication}>{(data) => <PublishForm {...props} publication={data} />}</Loaded>
    </Dialog>
  );
}

function PublishForm({ paper, publication, onClose, ...props }: Props & { publication: Publication }) {
  const { state, obstacle, url, datestamp, details, references, datasets } = publication;
  const isPublic = state === "public";
  const stored: Draft = { ...details, subjects: details.subjects?.join("; "), kind: publication.kind ?? "" };
  const [edits, setEdits] = useState<Draft>({}); // also of the fields that the chosen kind hides
  const draft = { ...stored, ...edits };
  const changed = Object.entries(edits).some(([name, value]) => value !== (stored[name as keyof Draft] ?? ""));
  const show = (now: Publication) => queryClient.setQueryData(publicationQuery(paper.id).queryKey, now);

  const publish = useMutation({
    async mutationFn() {
      const { kind, subjects = "", ...texts } = draft;
      await props.whenSaved();
      const listed = subjects.split(";").flatMap((subject) => subject.trim() || []);
      const body = { kind: kind as Kind, details: { ...texts, subjects: listed } };
      return unwrap(api.PUT(ROUTE, { ...ofPaper(paper.id), body }));
    },
    onSuccess(now) {
      if (isPublic) toast.success("The public record was updated.");
      if (isPublic) onClose();
      show(now);
      void refreshLibrary(); // the kind, the source and the publisher are the paper’s
      setEdits({});
    },
  });
  const withdraw = useMutation({
    mutationFn: () => unwrap(api.DELETE(ROUTE, ofPaper(paper.id))),
    onSuccess: show,
  });

  const bound = (name: keyof Draft) => ({
    value: draft[name] ?? "",
    onChange: ({ target }: ChangeEvent<{ value: string }>) => setEdits({ ...edits, [name]: target.value }),
  });
  const field = (name: keyof Draft) => ({ ...bound(name), maxLength: 500 });
  const byline = [formatAuthors(paper.authors), paper.year].filter(Boolean).join(" · ");
  return (
    <Form onSubmit={() => publish.mutate()}>
      <div className={styles.record}>
        <div>
          <h3>{paper.title || "No title"}</h3>
          <p>{byline}</p>
          <p className="muted">
            With {plural(references, "reference")} and {plural(datasets, "used dataset")}; later changes follow. The
            text and the file stay private.
          </p>
        </div>
        <Button size="small" onClick={props.onEditMetadata}>
          Edit metadata
        </Button>
      </div>
      <div role="status" className={styles.notices}>
        {isPublic && url && (
          <Notice tone="success" action={<CopyButton text={url} label="Copy its address" />}>
            Anyone can see its{" "}
            <a href={url} target="_blank" rel="noreferrer">
              landing page
            </a>
            , and harvest it.
          </Notice>
        )}
        {obstacle && <Notice tone="warning">{obstacle}</Notice>}
        {state === "withdrawn" && datestamp && (
          <Notice>It was withdrawn on {formatDate(datestamp)}. Publishing brings it back at the same address.</Notice>
        )}
        {!isPublic && !obstacle && props.openMentions > 0 && (
          <Notice>
            {plural(props.openMentions, "mention is", "mentions are")} still open. Only accepted datasets are published.
          </Notice>
        )}
      </div>
      <div className={styles.fields}>
        <KindSelect unset="Choose…" required {...bound("kind")} />
        <TextField label="Subjects" placeholder="e.g. Trust; Elections" {...bound("subjects")} />
        {draft.kind === "thesis" ? (
          <>
            <TextField label="Degree" placeholder="e.g. Doctor of Philosophy" {...field("degree_name")} />
            <TextField label="Level" placeholder="doctoral, masters, …" {...field("degree_level")} />
            <TextField label="Discipline" {...field("degree_discipline")} />
            <TextField label="Granted by" {...field("degree_grantor")} />
          </>
        ) : (
          <TextField label="Journal, book or series" className={styles.whole} {...field("source")} />
        )}
        <TextField label="Publisher" {...field("publisher")} />
        <TextField label="Rights" placeholder="e.g. CC BY 4.0" {...field("rights")} />
        <TextArea label="Abstract" rows={2} className={styles.whole} {...field("abstract")} maxLength={20_000} />
      </div>
      <ErrorNotice error={publish.error ?? withdraw.error} />
      <DialogActions>
        {isPublic && (
          <Button variant="danger" className={styles.aside} busy={withdraw.isPending} onClick={() => withdraw.mutate()}>
            Withdraw
          </Button>
        )}
        <Button onClick={onClose}>{changed ? "Discard changes" : isPublic ? "Done" : "Cancel"}</Button>
        <Button
          type="submit"
          variant="primary"
          disabled={isPublic ? !changed : obstacle !== ""}
          busy={publish.isPending}
        >
          {isPublic ? "Save" : "Publish"}
        </Button>
      </DialogActions>
    </Form>
  );
}
