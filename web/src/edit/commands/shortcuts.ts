import { saveScene } from "../../exchange/saving.js";
import { inGesture } from "../../state/project.js";
import { isTyping } from "../../widgets/typing.js";
import * as actions from "./actions.js";
import { addWaypoint } from "./placing.js";
import {
  chooseHandles,
  type Handles,
  pickUp,
  SELECT,
  select,
  showTable,
  startPlacing,
  tableOpen,
  toggleSnapping,
  tool,
} from "./tools.js";

export function showHandles(kind: Handles): void {
  chooseHandles(kind);
  pickUp(SELECT);
}

export const togglePlacing = (): void => (tool.value.name === "place" ? pickUp(SELECT) : startPlacing());
export const toggleJoining = (): void => pickUp(tool.value.name === "join" ? SELECT : { name: "join" });

export function toggleTable(): void {
  showTable(!tableOpen.value);
}

function stepBack(): void {
  const now = tool.value;
  if (now.name === "select") select([]);
  else pickUp(now.name === "join" && now.from !== undefined ? { name: "join" } : SELECT);
}

/** The first of each entry's keys is the one that the help shows. Ctrl stands for ⌘ too. */
export const SHORTCUTS: [keys: string[], about: string, run?: () => void][] = [
  [["W"], "Move", () => showHandles("translate")],
  [["E"], "Rotate", () => showHandles("rotate")],
  [["R"], "Resize", () => showHandles("scale")],
  [["S"], "Snap, on or off", toggleSnapping],
  [["C"], "Place connectors", togglePlacing],
  [["P"], "Add a waypoint", () => addWaypoint("point")],
  [["J"], "Join connectors", toggleJoining],
  [["T"], "Cable table", toggleTable],
  [["F"], "Look at the selection", actions.lookAtSelection],
  [["H"], "Hide or show", actions.hideSelection],
  [["Shift+H"], "Show all", actions.showAll],
  [["Delete", "Backspace"], "Delete", actions.deleteSelection],
  [["Escape"], "Cancel, or select nothing", stepBack],
  [["Ctrl+Z"], "Undo", () => actions.travel("undo")],
  [["Ctrl+Shift+Z", "Ctrl+Y"], "Redo", () => actions.travel("redo")],
  [["Ctrl+D"], "Duplicate", actions.duplicateSelection],
  [["Ctrl+C, X, V"], "Copy, cut, paste"],
  [["Ctrl+A"], "Select all", actions.selectAll],
  [["Ctrl+S"], "Download the scene", () => void saveScene()],
];

export function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
  if (altKey || !key || inGesture.value || document.querySelector(":popover-open, dialog[open]")) return;
  const command = ctrlKey || metaKey;
  const name = `${command ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;
  // A field with nothing typed in it has nothing of its own to undo.
  const passesOn = /^Ctrl\+(S|(Shift\+)?Z|Y)$/.test(name) && !(target as HTMLElement).dataset?.typed;
  if ((isTyping(event) && !passesOn) || (target instanceof HTMLSelectElement && name.length === 1)) return;
  const run = SHORTCUTS.find(([keys]) => keys.includes(name))?.[2];
  if (!run) return;
  event.preventDefault();
  run();
}
