import { Highlighter } from "lucide-react";
import type { ReactNode } from "react";

import { EmptyState } from "@/components";

import { Steps } from "./Steps";

export function NoStandardYet({ actions }: { actions?: ReactNode }) {
  return (
    <EmptyState icon={Highlighter} title="There is no gold standard yet" actions={actions}>
      <Steps>
        <li>An admin creates one, picks papers from the library or draws a random sample, and assigns assessors.</li>
        <li>Each assessor marks the datasets in their papers, without seeing any suggestion.</li>
        <li>An admin settles where they disagree. Then the linking methods can be measured against it.</li>
      </Steps>
      <p>Labels can also be imported, and the library’s samples include a small, model-labelled gold standard.</p>
    </EmptyState>
  );
}
