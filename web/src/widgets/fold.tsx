import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";

interface FoldProps {
  title: string;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** A part of a panel that costs nothing while it is closed. */
export function Fold({ title, startsOpen = false, children }: FoldProps) {
  const open = useSignal(startsOpen);
  return (
    <details
      class="fold"
      open={open.value}
      onToggle={(event) => {
        open.value = event.currentTarget.open;
      }}
    >
      <summary>{title}</summary>
      {open.value && children}
    </details>
  );
}
