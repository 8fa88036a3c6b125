import { useMutation, useQuery } from "@tanstack/react-query";
import { Database, Sparkles } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { api, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { useStatus, useUser } from "@/api/session";
import {
  Button,
  ButtonLink,
  Card,
  Command,
  ConfirmDialog,
  ErrorNotice,
  FileDrop,
  Notice,
  Row,
  toast,
} from "@/components";
import { plural } from "@/lib/format";

import styles from "./library.module.css";
import { upload } from "./uploads";

const refreshEverything = () => queryClient.invalidateQueries();

function useRegistrySize() {
  const records = useStatus().data?.records;
  const samples = useQuery({ queryKey: ["samples"], queryFn: () => unwrap(api.GET("/api/samples/")) }).data;
  return records === undefined || !samples ? undefined : { records, samples, isReal: records > samples.records };
}

export function EmptyLibrary() {
  const registry = useRegistrySize();
  const isAdmin = useUser().role === "admin";
  const load = useMutation({ mutationFn: () => unwrap(api.POST("/api/samples/")), onSuccess: refreshEverything });
  return (
    <>
      {isAdmin && registry && (
        <div className={styles.choices}>
          <Card title="Try it with samples">
            <p className="muted">
              Three short papers in German and English, a starter registry of well-known surveys, and two collections to
              cite from. They are marked as samples, and you can remove them at any time.
            </p>
            <ErrorNotice error={load.error} />
            <Row className={styles.foot}>
              <Button
                variant={registry.isReal ? "secondary" : "primary"}
                icon={Sparkles}
                busy={load.isPending}
                onClick={() => load.mutate()}
              >
                Load the samples
              </Button>
            </Row>
          </Card>
          {!registry.isReal && (
            <Card title="Load a real registry">
              <p className="muted">
                Papers are linked to the records of a registry. Harvest da|ra, DataCite or an OAI-PMH repository, or
                import a file, here or from the terminal.
              </p>
              <Command>datarefs registry harvest dara</Command>
              <Row className={styles.foot}>
                <ButtonLink to="/registry" icon={Database}>
                  Open the registry
                </ButtonLink>
              </Row>
            </Card>
          )}
        </div>
      )}
      <FileDrop
        multiple
        folder
        label="Drop papers, a folder or a ZIP here"
        hint="PDF, Word, ODT, RTF, HTML, JATS, TEI, LaTeX or plain text"
        onFiles={upload}
      />
    </>
  );
}

export function RegistryNotice({ libraryIsEmpty }: { libraryIsEmpty: boolean }) {
  const registry = useRegistrySize();
  const isAdmin = useUser().role === "admin";
  const [removing, setRemoving] = useState(false);
  if (!registry) return null;

  const { records, samples, isReal } = registry;
  const remedy = isAdmin ? <Link to="/registry">Load a real registry</Link> : "Ask an admin to load a real registry";
  if (records === 0) {
    if (libraryIsEmpty && isAdmin) return null;
    return <Notice tone="warning">The registry is empty, so no DOI can be suggested. {remedy}.</Notice>;
  }
  if (samples.papers + samples.records === 0 || (isReal && !isAdmin)) return null;

  async function remove() {
    await unwrap(api.DELETE("/api/samples/"));
    await refreshEverything();
    toast.success("The samples were removed.");
  }

  return (
    <>
      <Notice
        action={
          isAdmin && (
            <Button size="small" onClick={() => setRemoving(true)}>
              Remove the samples
            </Button>
          )
        }
      >
        The samples are loaded.{" "}
        {!isReal && (
          <>
            Suggestions come from a starter registry of only {plural(records, "record")}. {remedy}.
          </>
        )}
      </Notice>
      <ConfirmDialog
        open={removing}
        danger
        title="Remove the samples?"
        confirmLabel="Remove"
        onConfirm={remove}
        onClose={() => setRemoving(false)}
      >
        This removes all that is marked as a sample, including {plural(samples.papers, "paper")} with their judgments
        and {plural(samples.records, "starter record")}. Your own papers and their links stay.
      </ConfirmDialog>
    </>
  );
}
