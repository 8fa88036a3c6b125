import { CloudOff, TriangleAlert } from "lucide-react";
import { Link, useLocation } from "react-router";

import { Banner } from "@/components";
import { plural } from "@/lib/format";
import { useStore } from "@/lib/store";
import type { Contents } from "@/shared/outbox/Outbox";

import { useMarkOutbox } from "./markOutbox";
import type { GoldEntry } from "./perUser";
import { useRulingOutbox } from "./rulingOutbox";

/** Speaks for the pages that are not open. The open one has its own status line. */
export function UnsavedBanner() {
  const marks = useStore(useMarkOutbox().contents);
  const rulings = useStore(useRulingOutbox().contents);
  return (
    <>
      <Unsaved contents={marks} noun="change" of=" to your marks" pageOf={(one) => `/gold/markings/${one.marking}`} />
      <Unsaved contents={rulings} noun="ruling" pageOf={(one) => `/gold/${one.standard}/disagreements`} />
    </>
  );
}

interface Props<Entry> {
  contents: Contents<Entry>;
  noun: string;
  of?: string;
  pageOf: (entry: Entry) => string;
}

function Unsaved<Entry extends GoldEntry>({ contents, noun, of = "", pageOf }: Props<Entry>) {
  const open = useLocation().pathname.replace(/\/$/, "");
  const elsewhere = contents.entries.filter((entry) => pageOf(entry) !== open);
  const refused = elsewhere.find(({ obstacle }) => obstacle);
  if (refused) {
    return (
      <Banner icon={TriangleAlert} role="alert">
        A {noun + of} could not be saved. <Link to={pageOf(refused)}>Open it to choose</Link>
      </Banner>
    );
  }
  if (!contents.stalled || !elsewhere.length) return null;
  return (
    <Banner icon={CloudOff}>
      {plural(elsewhere.length, noun) + of} not saved yet: kept in this browser, and sent as soon as possible.
    </Banner>
  );
}
