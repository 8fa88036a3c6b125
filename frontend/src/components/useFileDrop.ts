import { type DragEvent, useState } from "react";

import { droppedFiles } from "@/lib/droppedFiles";

import { toast } from "./Toast";

/** Spread `dropProps` on the element that takes files. */
export function useFileDrop(onFiles: (files: File[]) => void) {
  const [dragging, setDragging] = useState(false);
  const hasFiles = (event: DragEvent) => event.dataTransfer.types.includes("Files");
  const dropProps = {
    onDragOver(event: DragEvent) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setDragging(true);
    },
    onDragLeave(event: DragEvent) {
      if (!event.currentTarget.contains(event.relatedTarget as Node | null)) setDragging(false);
    },
    onDrop(event: DragEvent) {
      setDragging(false);
      if (!hasFiles(event) || event.defaultPrevented) return;
      event.preventDefault();
      droppedFiles(event.dataTransfer).then(
        (files) => (files.length > 0 ? onFiles(files) : toast.info("That folder has no files.")),
        toast.error,
      );
    },
  };
  return { dragging, dropProps };
}
