/** Steering by keyboard, with the view in focus. The arrows turn the camera unless a waypoint is selected. */

import { Vector3 } from "three";
import type { Viewer } from "../view/viewer.js";
import { addWaypoint, removeWaypoint, stepThrough, toggleClip } from "./actions.js";
import { type Drag, drag, dragWaypoint } from "./drag.js";
import type { Point } from "./geometry/picking.js";
import { toggleLock } from "./locking.js";
import { announce, selectedBundle, selectedWaypoint, selectNothing } from "./selection.js";

export const KEY_HELP =
  "B steps through the bundles and W through the waypoints. Enter gives a bundle a waypoint, which the arrow keys move.";

const STEP_PIXELS = { usual: 12, fine: 2 };

/** Across the view, down it, and into it. */
const MOVES = new Map<string, [number, number, number]>([
  ["ArrowLeft", [-1, 0, 0]],
  ["ArrowRight", [1, 0, 0]],
  ["ArrowUp", [0, -1, 0]],
  ["ArrowDown", [0, 1, 0]],
  ["PageUp", [0, 0, 1]],
  ["PageDown", [0, 0, -1]],
]);

function commandFor(view: Viewer, { key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const [grip, waypoint, way] = [selectedBundle.peek(), selectedWaypoint.peek(), shiftKey ? -1 : 1];
  switch (key.toLowerCase()) {
    case "b":
      return () => stepThrough(view, "bundles", way);
    case "w":
      return () => stepThrough(view, "waypoints", way);
    case "enter":
      return grip && (() => addWaypoint(view, grip));
    case "l":
      return grip && (() => toggleLock(grip));
    case "c":
      return waypoint && (() => toggleClip(waypoint));
    case "delete":
    case "backspace":
      return waypoint && (() => removeWaypoint(waypoint.id));
  }
}

export function followKeys(view: Viewer, signal: AbortSignal): void {
  /** A key that is held down makes one move. */
  let move: { drag: Drag; pointer: Point } | undefined;
  const finish = () => {
    if (move && move.drag === drag.peek()) move.drag.finish();
    move = undefined;
  };
  const nudge = (id: string, [across, down, into]: [number, number, number], pixels: number) => {
    const moved = drag.peek() ?? dragWaypoint(view, id);
    const seen = moved && view.onScreen(moved.position);
    if (!moved || !seen) return;
    const { x, y } = move?.drag === moved ? move.pointer : seen;
    move = { drag: moved, pointer: { x: x + across * pixels, y: y + down * pixels } };
    const pixel =
      (view.camera.span * view.camera.position.distanceTo(new Vector3(...moved.position))) /
      view.canvas.clientHeight;
    moved.deepen(into * pixels * pixel);
    moved.moveTo(move.pointer);
  };

  const onKey = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [step, waypoint] = [MOVES.get(event.key), selectedWaypoint.peek()];
    const isPointerDrag = drag.peek() !== undefined && drag.peek() !== move?.drag;
    const run =
      step && waypoint
        ? () => nudge(waypoint.id, step, event.shiftKey ? STEP_PIXELS.fine : STEP_PIXELS.usual)
        : commandFor(view, event);
    if (!run) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (isPointerDrag) return;
    if (!step) finish();
    run();
  };
  const onEscape = ({ key }: KeyboardEvent) => {
    if (key !== "Escape" || document.querySelector(":popover-open, dialog[open]")) return;
    if (drag.peek()) return drag.peek()?.cancel();
    if (selectedBundle.peek() || selectedWaypoint.peek()) announce("Nothing is selected.");
    if (document.activeElement?.closest(".steer-card")) view.canvas.focus();
    selectNothing();
  };

  view.canvas.addEventListener("keydown", onKey, { signal, capture: true });
  view.canvas.addEventListener("keyup", ({ key }) => MOVES.has(key) && finish(), { signal });
  view.canvas.addEventListener("blur", finish, { signal });
  addEventListener("keydown", onEscape, { signal });
  // Screen readers pass letters and arrows on only to an application.
  view.canvas.setAttribute("role", "application");
  view.canvas.setAttribute("aria-description", KEY_HELP);
  signal.addEventListener("abort", () => {
    finish();
    for (const name of ["role", "aria-description"]) view.canvas.removeAttribute(name);
  });
}
