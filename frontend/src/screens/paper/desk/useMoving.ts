import type { Mention } from "../model/mentions";
import { reopen, setVerdict, type Step } from "../model/state";
import type { NamedStudy } from "../model/studyState";
import { useActionLog } from "./actionLog";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";
import type { Seen } from "./useSpanEditing";
import { useView } from "./view";

/** Takes mentions out of their card. The curator stays on that card while it has others. */
export function useMoving(seen?: Seen) {
  const now = useOpenPaper().text;
  const text = seen?.text ?? now;
  const { cards } = useMentions();
  const { tab } = useView();
  const { goTo } = useCursor();
  const log = useActionLog();

  function takeOut(mentions: readonly Mention[], step: Step, words: string, study?: NamedStudy) {
    const [first] = mentions;
    if (!first) return;
    const changes = mentions.map((one) => ({ ...text.quote(one), state: step(one.state), expected: one.state }));
    const gone = new Set(mentions.map(({ key }) => key));
    const left = cards.find(({ key }) => key === first.card)?.mentions.filter(({ key }) => !gone.has(key)) ?? [];
    const next = left.find(({ start }) => start > first.start) ?? left.at(-1);
    const onRecorded = () => tab === "studies" && goTo(next, { card: next?.card ?? study?.key ?? first.card });
    log.record(`${words}: “${first.words}”`, changes, { revision: text.revision, named: study && [study], onRecorded });
  }

  return {
    move: (mentions: readonly Mention[], { id, key, name }: NamedStudy) =>
      takeOut(mentions, (state) => ({ ...reopen(state), study: id }), `Moved to ${name}`, { id, key, name }),
    dismiss: (mentions: readonly Mention[]) => takeOut(mentions, setVerdict("not_a_dataset"), "Not a dataset"),
  };
}
