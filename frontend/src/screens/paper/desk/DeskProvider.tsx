import type { PropsWithChildren } from "react";

import { ActionLogProvider } from "./actionLog";
import { CandidatesProvider } from "./candidates";
import { CardCursorProvider } from "./cardCursor";
import { CardDecidingProvider } from "./cardDeciding";
import { CursorProvider } from "./cursor";
import { DecidingProvider } from "./deciding";
import { DialogProvider } from "./dialog";
import { MentionsProvider } from "./mentions";
import { type OpenPaperProps, OpenPaperProvider } from "./openPaper";
import { SteppingProvider } from "./stepping";
import { ViewProvider } from "./view";

/** The state of the curator's desk, in parts. Each part may read those around it, and has a hook that reads it. */
export function DeskProvider({ data, text, unsaved, children }: PropsWithChildren<OpenPaperProps>) {
  return (
    <OpenPaperProvider data={data} text={text} unsaved={unsaved}>
      <MentionsProvider>
        <ViewProvider>
          <DialogProvider>
            <CursorProvider>
              <SteppingProvider>
                <ActionLogProvider>
                  <CandidatesProvider>
                    <DecidingProvider>
                      <CardCursorProvider>
                        <CardDecidingProvider>{children}</CardDecidingProvider>
                      </CardCursorProvider>
                    </DecidingProvider>
                  </CandidatesProvider>
                </ActionLogProvider>
              </SteppingProvider>
            </CursorProvider>
          </DialogProvider>
        </ViewProvider>
      </MentionsProvider>
    </OpenPaperProvider>
  );
}
