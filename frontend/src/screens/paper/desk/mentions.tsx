import { type PropsWithChildren, useMemo } from "react";

import { requiredContext } from "@/lib/requiredContext";

import { isOpen, type Lost, type Mention, overlay } from "../model/mentions";
import { useOpenPaper } from "./openPaper";

/** The paper's mentions with all decisions laid over them, saved or not. */
interface Mentions {
  mentions: Mention[];
  /** Those that still need a decision. */
  open: Mention[];
  lost: Lost[];
}

const [MentionsContext, useMentions] = requiredContext<Mentions>("Mentions");
export { useMentions };

export function MentionsProvider({ children }: PropsWithChildren) {
  const { data, text, unsaved } = useOpenPaper();
  const value = useMemo(() => {
    const { mentions, lost } = overlay(text, data.mentions, data.decisions, unsaved);
    return { mentions, lost, open: mentions.filter(isOpen) };
  }, [text, data.mentions, data.decisions, unsaved]);
  return <MentionsContext value={value}>{children}</MentionsContext>;
}
