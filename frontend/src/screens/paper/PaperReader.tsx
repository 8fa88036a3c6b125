import { BookPlus, Highlighter, MoveHorizontal, PencilLine } from "lucide-react";

import { Button, Kbd } from "@/components";
import { plural } from "@/lib/format";
import { type PaperText, Reader, sameSpan, type Span } from "@/reader";
import { fold } from "@/lib/spelling";
import { titleOf } from "@/shared/papers/papers";

import { useCandidates } from "./desk/candidates";
import { useCardCursor } from "./desk/cardCursor";
import { useCorrectText, useMarkSelection } from "./desk/commands";
import { useCursor } from "./desk/cursor";
import { useDeciding } from "./desk/deciding";
import { useDialog } from "./desk/dialog";
import { useMentions } from "./desk/mentions";
import { useOpenPaper } from "./desk/openPaper";
import { useSpanEditing } from "./desk/useSpanEditing";
import { useView } from "./desk/view";
import { lookOf } from "./model/mentions";
import { originalUrl, type PaperData } from "./queries";

/** The text, with each mention highlighted by its state. */
export function PaperReader() {
  const { data, text, reader } = useOpenPaper();
  const { mentions, cards } = useMentions();
  const { card, atCited } = useCardCursor();
  const { current, goTo } = useCursor();
  const { tab, setTab, way } = useView();
  const { recordOf } = useCandidates();
  const related = new Set(useDeciding().targets);
  const { paper } = data;
  const byStudy = tab === "studies";
  const shown = new Set((atCited ? cards.filter(({ group }) => group === "cited") : [card]).map((one) => one?.key));

  const highlights = mentions.map((mention) => {
    const { start, end, state } = mention;
    const { tone, label } = lookOf(mention);
    const lines = [label, ...state.accepted.map((doi) => recordOf(doi)?.title || doi), state.note];
    const emphasis = byStudy ? { faint: !shown.has(mention.card) } : { related: related.has(mention) };
    return { start, end, tone, label: lines.join("\n").trim(), ...emphasis };
  });

  function pick(span: Span) {
    goTo(span, { scroll: false });
    setTab(way);
  }

  return (
    <Reader
      ref={reader}
      text={text}
      highlights={highlights}
      current={!byStudy || shown.has(current?.card) ? current : null}
      onPick={pick}
      selectionActions={(span) => <SelectionActions span={span} />}
      language={paper.language}
      originalUrl={paper.format === "pdf" ? originalUrl(paper.id) : undefined}
      masthead={<Masthead paper={paper} text={text} />}
    />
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

function SelectionActions({ span }: { span: Span }) {
  const { tab } = useView();
  const { openDialog } = useDialog();
  const spans = useSpanEditing();
  const markSelection = useMarkSelection();
  const correctText = useCorrectText();
  const [under] = spans.under(span);
  const mends = under && !under.doubtful;
  const changesNothing = mends && sameSpan(under, span);
  const canMark = !spans.objection(span) && !changesNothing;
  const look = { size: "small", variant: "ghost" } as const;
  return (
    <>
      {tab === "references" && (
        <Button {...look} icon={BookPlus} onClick={() => openDialog("reference")}>
          Add a reference <Kbd>n</Kbd>
        </Button>
      )}
      {tab !== "references" && canMark && (
        <Button {...look} icon={mends ? MoveHorizontal : Highlighter} onClick={() => markSelection(span)}>
          {mends ? "Mend the span" : "Add a mention"} <Kbd>m</Kbd>
        </Button>
      )}
      <Button {...look} icon={PencilLine} onClick={() => correctText(span)}>
        Correct the text <Kbd>t</Kbd>
      </Button>
    </>
  );
}
