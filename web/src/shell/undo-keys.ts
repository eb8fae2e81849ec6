import { editing, learning } from "../state/mode.js";
import { inGesture, redo, undo } from "../state/project.js";
import { isTyping } from "../widgets/typing.js";

/** Undo and redo in Route. The editor has keys of its own. */
export function undoByKeys(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, altKey } = event;
  if (editing.value || learning.value || inGesture.value || isTyping(event)) return;
  if (!(ctrlKey || metaKey) || altKey || !/^[zy]$/i.test(key)) return;
  event.preventDefault();
  (shiftKey || key.toLowerCase() === "y" ? redo : undo)();
}
