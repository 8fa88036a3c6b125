import { type PropsWithChildren, useMemo } from "react";

import { requiredContext } from "@/lib/requiredContext";

import { type Card, sortIntoCards } from "../model/cards";
import { isOpen, type Lost, type Mention, overlay } from "../model/mentions";
import { useOpenPaper } from "./openPaper";

/** The paper's mentions with all decisions laid over them, saved or not. */
interface Mentions {
  mentions: Mention[];
  /** Those that still need a decision. */
  open: Mention[];
  lost: Lost[];
  /** One for each study. */
  cards: Card[];
}

const [MentionsContext, useMentions] = requiredContext<Mentions>("Mentions");
export { useMentions };

export function MentionsProvider({ children }: PropsWithChildren) {
  const { data, text, unsaved } = useOpenPaper();
  const value = useMemo(() => {
    const { mentions: plain, lost } = overlay(text, data.mentions, data.decisions, unsaved);
    const { mentions, cards } = sortIntoCards(data, plain, unsaved);
    return { mentions, lost, cards, open: mentions.filter(isOpen) };
  }, [text, data, unsaved]);
  return <MentionsContext value={value}>{children}</MentionsContext>;
}
