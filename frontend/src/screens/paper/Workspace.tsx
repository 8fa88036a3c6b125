import { BookPlus, Highlighter, MoveHorizontal, PencilLine } from "lucide-react";

import { Button, Kbd } from "@/components";
import { plural } from "@/lib/format";
import { type PaperText, Reader, sameSpan, type Span } from "@/reader";
import { fold } from "@/reader/finding";
import { titleOf } from "@/shared/papers/papers";

import { Dialogs } from "./dialogs/Dialogs";
import { Footer } from "./Footer";
import { Header } from "./Header";
import { lookOf } from "./model/mentions";
import type { Entry } from "./outbox/entry";
import type { PaperData } from "./queries";
import { Sidebar } from "./sidebar/Sidebar";
import { type Desk, useDesk } from "./useDesk";
import { markSelection, useKeys } from "./useKeys";
import styles from "./Workspace.module.css";

export function Workspace({ data, text, unsaved }: { data: PaperData; text: PaperText; unsaved: Entry[] }) {
  const desk = useDesk(data, text, unsaved);
  const prefix = useKeys(desk);
  const { paper } = data;
  const related = new Set(desk.deciding.targets);
  const highlights = desk.mentions.map((mention) => {
    const { start, end, state } = mention;
    const { tone, label } = lookOf(mention);
    const lines = [label, ...state.accepted.map((doi) => desk.recordOf(doi)?.title || doi), state.note];
    return { start, end, tone, label: lines.join("\n").trim(), related: related.has(mention) };
  });

  function pick(span: Span) {
    desk.cursor.goTo(span, { scroll: false });
    if (desk.tab !== "features") desk.setTab("mention");
  }

  return (
    <div className={styles.workspace}>
      <Header desk={desk} />
      <Reader
        ref={desk.reader}
        text={text}
        highlights={highlights}
        current={desk.current}
        onPick={pick}
        selectionActions={(span) => <SelectionActions desk={desk} span={span} />}
        language={paper.language}
        originalUrl={paper.format === "pdf" ? desk.originalUrl : undefined}
        masthead={<Masthead paper={paper} text={text} />}
      />
      <Sidebar desk={desk} />
      <Footer desk={desk} prefix={prefix} />
      <Dialogs desk={desk} />
    </div>
  );
}

/** Where the text opens with the title, that heading stands for it. */
function Masthead({ paper, text }: { paper: PaperData["paper"]; text: PaperText }) {
  const [first] = text.blocks;
  const opening = first?.kind === "heading" && text.slice(first.start, first.end);
  if (opening && fold(opening) === fold(paper.title)) return <h1 className="visually-hidden">{paper.title}</h1>;
  const byline = [paper.authors.join("; "), paper.year, paper.pages && plural(paper.pages, "page")].filter(Boolean);
  return (
    <>
      <h1>{titleOf(paper)}</h1>
      {byline.length > 0 && <p>{byline.join(" · ")}</p>}
    </>
  );
}

function SelectionActions({ desk, span }: { desk: Desk; span: Span }) {
  const [under] = desk.spans.under(span);
  const mends = under && !under.doubtful;
  const look = { size: "small", variant: "ghost" } as const;
  return (
    <>
      {desk.tab === "references" && (
        <Button {...look} icon={BookPlus} onClick={() => desk.openDialog("reference")}>
          Add a reference <Kbd>n</Kbd>
        </Button>
      )}
      {desk.tab !== "references" && !desk.spans.objection(span) && !(mends && sameSpan(under, span)) && (
        <Button {...look} icon={mends ? MoveHorizontal : Highlighter} onClick={() => markSelection(desk, span)}>
          {mends ? "Mend the span" : "Add a mention"} <Kbd>m</Kbd>
        </Button>
      )}
      <Button {...look} icon={PencilLine} onClick={() => desk.correctText(span)}>
        Correct the text <Kbd>t</Kbd>
      </Button>
    </>
  );
}
