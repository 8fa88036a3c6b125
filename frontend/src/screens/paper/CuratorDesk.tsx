import { DeskFrame } from "@/shared/desk/DeskFrame";

import { DeskProvider } from "./desk/DeskProvider";
import type { OpenPaperProps } from "./desk/openPaper";
import { Dialogs } from "./dialogs/Dialogs";
import { Footer } from "./Footer";
import { Header } from "./Header";
import { PaperReader } from "./PaperReader";
import { Sidebar } from "./sidebar/Sidebar";

export function CuratorDesk({ data, text, unsaved }: OpenPaperProps) {
  return (
    <DeskProvider data={data} text={text} unsaved={unsaved}>
      <DeskFrame sidebar="wide">
        <Header />
        <PaperReader />
        <Sidebar />
        <Footer />
        <Dialogs />
      </DeskFrame>
    </DeskProvider>
  );
}
