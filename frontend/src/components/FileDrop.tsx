import { FolderOpen, Upload } from "lucide-react";
import { type ReactNode, useRef } from "react";

import { isLitter } from "@/lib/droppedFiles";

import { Button, type ButtonProps } from "./Button";
import styles from "./FileDrop.module.css";
import { Row } from "./layout";
import { useFileDrop } from "./useFileDrop";

interface Choice {
  onFiles: (files: File[]) => void;
  accept?: string;
  multiple?: boolean;
  folder?: boolean;
}

export function FileButton({ onFiles, accept, multiple, folder, ...button }: Choice & ButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()} {...button} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        {...(folder && { webkitdirectory: "" })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])].filter(
            (file) => !isLitter(file.webkitRelativePath.replace(/^[^/]*/, "")),
          );
          target.value = ""; // so that the same file can be chosen again
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

export function FileDrop({
  label,
  hint,
  busy,
  folder,
  ...choice
}: Choice & { label: string; hint?: ReactNode; busy?: boolean }) {
  const { dragging, dropProps } = useFileDrop((files) => choice.onFiles(choice.multiple ? files : files.slice(0, 1)));
  return (
    <div className={styles.drop} data-dragging={dragging || undefined} {...dropProps}>
      <Upload aria-hidden />
      <strong>{label}</strong>
      {hint && <p className={styles.hint}>{hint}</p>}
      <Row className={styles.buttons}>
        <FileButton busy={busy} {...choice}>
          {choice.multiple ? "Choose files" : "Choose a file"}
        </FileButton>
        {folder && (
          <FileButton folder icon={FolderOpen} onFiles={choice.onFiles}>
            Choose a folder
          </FileButton>
        )}
      </Row>
    </div>
  );
}
