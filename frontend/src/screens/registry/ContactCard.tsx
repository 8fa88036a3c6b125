import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, Card, ErrorNotice, Form, Row, TextField, toast } from "@/components";

import { useRegistryChange } from "./queries";

export function ContactCard({ contact }: { contact: string }) {
  const [email, setEmail] = useState(contact);
  const save = useRegistryChange(() => unwrap(api.PUT("/api/registry/contact/", { body: { email } })), {
    showsOwnError: true,
  });
  return (
    <Card>
      <Form onSubmit={() => save.mutate(undefined, { onSuccess: () => toast.success("Contact address saved.") })}>
        <TextField
          label="Contact address"
          type="email"
          value={email}
          onChange={({ target }) => setEmail(target.value)}
          hint="Sent with each request, so that a server’s operators can write to you. DataCite then allows twice as many requests."
          error={fieldError(save.error, "email")}
        />
        <ErrorNotice error={save.error} except={["email"]} />
        <Row>
          <Button type="submit" busy={save.isPending}>
            Save
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
