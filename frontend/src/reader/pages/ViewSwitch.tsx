import { AlignLeft, FileText, ZoomIn, ZoomOut } from "lucide-react";

import { Button, IconButton, Kbd } from "@/components";

import styles from "./Pages.module.css";

interface Props {
  onPages: boolean;
  onSwitch: () => void;
  zoom: number;
  onZoom: (zoom: number) => void;
}

const [SMALLEST, STEP, LARGEST] = [1, 0.5, 2.5];

export function ViewSwitch({ onPages, onSwitch, zoom, onZoom }: Props) {
  const zoomBy = (step: number) => ({
    size: "small" as const,
    repeatable: true,
    disabled: zoom + step < SMALLEST || zoom + step > LARGEST,
    onClick: () => onZoom(zoom + step),
  });
  return (
    <div className={styles.switch}>
      {onPages && <IconButton label="Zoom out" icon={ZoomOut} {...zoomBy(-STEP)} />}
      {onPages && <IconButton label="Zoom in" icon={ZoomIn} {...zoomBy(STEP)} />}
      <Button size="small" variant="ghost" icon={onPages ? AlignLeft : FileText} onClick={onSwitch}>
        {onPages ? "Show text" : "Show pages"} <Kbd>O</Kbd>
      </Button>
    </div>
  );
}
