import type { PropsWithChildren } from "react";

import { requiredContext } from "@/lib/requiredContext";
import { type Direction, nextFrom, type Stepping } from "@/shared/desk/stepping";

import { type Feature, featuresOf } from "../model/groups";
import { isOpen, type Mention } from "../model/mentions";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useView } from "./view";

/** Where the cursor can go, and the steps that take it there. */
interface Stops extends Stepping {
  /** The mentions that stepping stops at. */
  visited: Mention[];
  /** The same, by feature. */
  features: Feature[];
}

const [StopsContext, useStepping] = requiredContext<Stops>("Stops");
export { useStepping };

export function SteppingProvider({ children }: PropsWithChildren) {
  const { mentions, open } = useMentions();
  const { tab, visitDoubtful } = useView();
  const { current, goTo } = useCursor();
  const visited = mentions.filter((mention) => visitDoubtful || !mention.doubtful || mention === current);
  const features = featuresOf(visited);

  function stepFeature(direction: Direction) {
    const at = features.findIndex(({ name }) => name === current?.feature);
    const next = features.at((at + direction) % features.length);
    goTo(next?.mentions.find(isOpen) ?? next?.mentions[0]);
  }
  const stepMention = (direction: Direction) => goTo(nextFrom(visited, current, direction));
  const stepOpen = (direction: Direction) => goTo(nextFrom(open, current, direction));
  const step = tab === "features" ? stepFeature : stepMention;

  return <StopsContext value={{ visited, features, step, stepOpen }}>{children}</StopsContext>;
}
