import { IconButton } from "./icon.js";

interface UndoButtonsProps {
  timeline: Record<"past" | "future", readonly { label: string }[]>;
  onTravel(way: "undo" | "redo"): void;
}

export function UndoButtons({ timeline: { past, future }, onTravel }: UndoButtonsProps) {
  return (
    <>
      <IconButton
        icon="undo"
        label="Undo"
        about={past.at(-1)?.label}
        keys="Ctrl+Z"
        disabled={past.length === 0}
        onClick={() => onTravel("undo")}
      />
      <IconButton
        icon="redo"
        label="Redo"
        about={future.at(-1)?.label}
        keys="Ctrl+Shift+Z"
        disabled={future.length === 0}
        onClick={() => onTravel("redo")}
      />
    </>
  );
}
