import type { PropsWithChildren } from "react";

import { AnsweringProvider } from "./answering";
import { ChangeLogProvider } from "./changeLog";
import { CursorProvider } from "./cursor";
import { MarksProvider } from "./marks";
import { type OpenMarkingProps, OpenMarkingProvider } from "./openMarking";

/** The state of the assessor's desk, in parts. Each part may read those around it, and has a hook that reads it. */
export function DeskProvider({ children, ...open }: PropsWithChildren<OpenMarkingProps>) {
  return (
    <OpenMarkingProvider {...open}>
      <MarksProvider>
        <CursorProvider>
          <ChangeLogProvider>
            <AnsweringProvider>{children}</AnsweringProvider>
          </ChangeLogProvider>
        </CursorProvider>
      </MarksProvider>
    </OpenMarkingProvider>
  );
}
