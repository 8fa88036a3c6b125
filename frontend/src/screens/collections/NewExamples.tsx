import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, ErrorNotice, Form, Select, TextArea } from "@/components";
import { plural } from "@/lib/format";

import styles from "./collections.module.css";
import { useRefreshCollections } from "./queries";

export function NewExamples({ collection: id }: { collection: number }) {
  const refresh = useRefreshCollections();
  const [text, setText] = useState("");
  const citations = text.split("\n").filter((line) => line.trim());
  const files = useQuery({
    queryKey: ["collections", id, "files", "choice"],
    queryFn: () =>
      unwrap(api.GET("/api/collections/{id}/files/", { params: { path: { id }, query: { page_size: 500 } } })),
  });
  const add = useMutation({
    mutationFn: (file?: number) =>
      unwrap(api.POST("/api/collections/{id}/examples/", { ...byId(id), body: { citations, file } })),
    onSuccess: () => {
      setText("");
      return refresh();
    },
  });

  return (
    <Form onSubmit={({ file }) => add.mutate(Number(file) || undefined)}>
      <TextArea
        label="New examples"
        hint="One citation a line, as you would write it. Vary them: shallow and deep, with and without a date."
        required
        value={text}
        onChange={(event) => setText(event.target.value)}
        error={fieldError(add.error, "citations")}
      />
      <ErrorNotice error={add.error} except={["citations"]} />
      <div className={styles.submit}>
        <Select label="The file that they cite" name="file">
          <option value="">Find it for each</option>
          {files.data?.results.map((file) => (
            <option key={file.id} value={file.id}>
              {file.title ? `${file.title} (${file.name})` : file.name}
            </option>
          ))}
        </Select>
        <Button type="submit" variant="primary" busy={add.isPending}>
          {citations.length > 1 ? `Add ${plural(citations.length, "example")}` : "Add the example"}
        </Button>
      </div>
    </Form>
  );
}
