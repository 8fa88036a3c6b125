import { useMutation } from "@tanstack/react-query";

import { Button, DialogActions, ErrorNotice, Form, TextArea } from "@/components";

import { useRefreshCollections } from "./queries";

interface Props {
  text?: string;
  hint?: string;
  save: (citation: string) => Promise<unknown>;
  onClose?: () => void;
}

export function ExampleForm({ text, hint, save, onClose }: Props) {
  const refresh = useRefreshCollections();
  const saving = useMutation({ mutationFn: save, onSuccess: () => refresh().then(onClose) });
  return (
    <Form onSubmit={({ citation = "" }) => saving.mutate(citation)}>
      <TextArea
        label="Citation, as you would write it"
        name="citation"
        rows={5}
        required
        autoFocus={text !== undefined}
        defaultValue={text}
        hint={hint}
      />
      <ErrorNotice error={saving.error} />
      <DialogActions>
        {onClose && <Button onClick={onClose}>Cancel</Button>}
        <Button type="submit" variant="primary" busy={saving.isPending}>
          Save as an example
        </Button>
      </DialogActions>
    </Form>
  );
}
