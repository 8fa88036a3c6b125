import type { ComponentProps } from "react";

import type { Schemas } from "@/api/client";
import { Select } from "@/components";

export type Kind = NonNullable<Schemas["PublishRequest"]["kind"]>;

const KINDS: Record<Kind, string> = {
  thesis: "Thesis",
  article: "Journal article",
  conference_paper: "Conference paper",
  report: "Report or working paper",
  book: "Book",
  chapter: "Book chapter",
  other: "Other paper",
};

/** `unset` names the empty choice. */
export function KindSelect({ unset, ...rest }: { unset: string } & Omit<ComponentProps<typeof Select>, "label">) {
  return (
    <Select label="Kind of paper" {...rest}>
      <option value="">{unset}</option>
      {Object.entries(KINDS).map(([kind, label]) => (
        <option key={kind} value={kind}>
          {label}
        </option>
      ))}
    </Select>
  );
}
