import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { openFiles } from "./open-files.js";

/** Takes files dropped anywhere on the page. */
export function DropTarget() {
  // Dragging enters each element before it leaves the last, so a count tells whether it is still over the page.
  const entered = useSignal(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragenter" | "dragover" | "dragleave" | "drop",
      handle?: (files: FileList) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle?.(event.dataTransfer.files);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover");
    on("dragenter", () => entered.value++);
    on("dragleave", () => entered.value--);
    on("drop", (files) => {
      entered.value = 0;
      openFiles([...files]);
    });
    return () => listening.abort();
  }, [entered]);
  return entered.value > 0 ? (
    <div class="drop-target">Drop models, wire lists, harnesses or a scene</div>
  ) : null;
}
