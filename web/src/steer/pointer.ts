/**
 * Steering by mouse and touch. A mouse takes whatever it presses. A finger takes only a selected handle, or what it
 * rests on, so that it can still turn the view from anywhere else.
 */

import type { Vec3 } from "loomwright";
import { owned } from "../platform/owned.js";
import { layers } from "../state/display.js";
import { committed } from "../state/project.js";
import { magnification } from "../state/viewer.js";
import { drawnNetwork } from "../state/wires.js";
import type { Viewer } from "../view/viewer.js";
import { removeWaypoint } from "./actions.js";
import { type Drag, drag, dragBundle, dragWaypoint } from "./drag.js";
import { bundleAt, type Point } from "./geometry/picking.js";
import {
  drawnLine,
  drawnPoint,
  type Grip,
  lockedBundles,
  selectBundle,
  selectedBundle,
  selectedWaypoint,
  selectNothing,
  selectWaypoint,
} from "./selection.js";

/** In pixels: how near a pointer must come, and how far it may stray in a click. */
const MOUSE = { bundle: 5, waypoint: 12, slack: 4 };
const FINGER = { bundle: 16, waypoint: 24, slack: 9 };
const HOLD_MILLISECONDS = 400;

export type Target = { point: Vec3 } & (
  | { grip: Grip; waypoint?: undefined }
  | { grip?: undefined; waypoint: string }
);

interface Press {
  pointerId: number;
  start: Point;
  target?: Target;
  /** The camera doesn't get this press. */
  isTaken: boolean;
  isClick: boolean;
  drag?: Drag;
  /** From the pointer to what it holds, so that nothing jumps. */
  offset?: Point;
}

const [hovered, setHovered] = owned<Target | undefined>(undefined);

export { hovered };

const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
const apart = (a: Point, b: Point | undefined) => (b ? Math.hypot(a.x - b.x, a.y - b.y) : Infinity);
const onBundle = (grip: Grip | undefined): Target | undefined => grip && { grip, point: drawnPoint(grip) };

function targetAt(view: Viewer, pointer: Point, reach: typeof MOUSE): Target | undefined {
  const waypoint = committed.peek()?.waypoints?.[view.waypointAt(pointer.x, pointer.y, reach.waypoint) ?? -1];
  if (waypoint?.position) return { waypoint: waypoint.id, point: waypoint.position };
  if (!layers.peek().cables && !layers.peek().bundles) return undefined;
  const bundles = (drawnNetwork.peek()?.bundles ?? []).map((bundle) => ({
    bundle,
    line: drawnLine(bundle),
    drawnRadius: (magnification.peek() * bundle.diameter) / 2,
  }));
  return onBundle(bundleAt(view, bundles, pointer, reach.bundle));
}

function handleAt(view: Viewer, pointer: Point): Target | undefined {
  const { id, position } = selectedWaypoint.peek() ?? {};
  const handle =
    id !== undefined && position ? { waypoint: id, point: position } : onBundle(selectedBundle.peek());
  return handle && apart(pointer, view.onScreen(handle.point)) < FINGER.waypoint ? handle : undefined;
}

function choose(target: Target | undefined): void {
  if (!target) selectNothing();
  else if (target.grip) selectBundle(target.grip);
  else selectWaypoint(target.waypoint);
}

/** The harness may have been drawn anew since the press, so a bundle is found again by way of the selection. */
function startDrag(view: Viewer, { target }: Press): Drag | undefined {
  if (!target?.grip) return target && dragWaypoint(view, target.waypoint);
  const grip = selectedBundle.peek();
  return grip && dragBundle(view, grip);
}

export function followPointer(view: Viewer, signal: AbortSignal): void {
  const { canvas, camera } = view;
  let press: Press | undefined;
  let holding: ReturnType<typeof setTimeout> | undefined;
  let latest: Point | undefined;
  // Capturing, these come before the camera's own.
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ) => canvas.addEventListener(type, handle, { signal, capture: true });

  const hover = (target: Target | undefined) => {
    setHovered(target);
    const isLocked = target?.grip && lockedBundles.peek().has(target.grip.bundle);
    canvas.style.cursor = target ? (isLocked ? "pointer" : "move") : "";
  };
  const take = (taken: Press) => {
    taken.isTaken = true;
    camera.controls.enabled = false;
    canvas.setPointerCapture(taken.pointerId);
    choose(taken.target);
  };
  const follow = () => {
    if (latest && press?.offset && press.drag && press.drag === drag.peek())
      press.drag.moveTo({ x: latest.x + press.offset.x, y: latest.y + press.offset.y });
    latest = undefined;
  };
  const release = (end: "finish" | "cancel") => {
    clearTimeout(holding);
    if (press?.drag && press.drag === drag.peek()) press.drag[end]();
    press = undefined;
    camera.controls.enabled = true;
  };

  on("pointerdown", (event) => {
    if (press?.isTaken) return;
    release("cancel");
    if (
      event.button !== 0 ||
      !event.isPrimary ||
      event.shiftKey ||
      event.ctrlKey ||
      event.metaKey ||
      drag.peek()
    )
      return;
    const [start, isFinger] = [pointOf(event), event.pointerType === "touch"];
    const handle = isFinger ? handleAt(view, start) : undefined;
    const target = handle ?? targetAt(view, start, isFinger ? FINGER : MOUSE);
    const pressed: Press = { pointerId: event.pointerId, start, target, isTaken: false, isClick: true };
    press = pressed;
    if (handle || (target && !isFinger)) take(pressed);
    else if (target) holding = setTimeout(() => take(pressed), HOLD_MILLISECONDS);
  });

  on("pointermove", (event) => {
    const [pointer, isFinger] = [pointOf(event), event.pointerType === "touch"];
    if (!press) return hover(event.buttons || isFinger ? undefined : targetAt(view, pointer, MOUSE));
    if (event.pointerId !== press.pointerId) return;
    if (press.isClick && apart(pointer, press.start) > (isFinger ? FINGER : MOUSE).slack) {
      press.isClick = false;
      clearTimeout(holding);
      setHovered(undefined);
      press.drag = press.isTaken ? startDrag(view, press) : undefined;
      const seen = (press.target && view.onScreen(press.target.point)) ?? press.start;
      press.offset = { x: seen.x - press.start.x, y: seen.y - press.start.y };
    }
    // A resting finger trembles, which must not turn the view.
    if (press.isClick && press.target) event.stopPropagation();
    if (!press.drag) return;
    if (!latest) requestAnimationFrame(follow);
    latest = pointer;
  });

  on("pointerup", (event) => {
    if (event.pointerId !== press?.pointerId) return;
    if (press.isClick) choose(press.target);
    // The end of a drag points at no cable.
    if (press.drag) event.preventDefault();
    follow();
    release("finish");
  });
  on("pointercancel", (event) => event.pointerId === press?.pointerId && release("cancel"));
  on("pointerleave", () => hover(undefined));
  on("wheel", () => hover(undefined));
  on("contextmenu", (event) => press && event.preventDefault());
  on("dblclick", (event) => {
    const waypoint = targetAt(view, pointOf(event), MOUSE)?.waypoint;
    if (waypoint === undefined) return;
    event.stopImmediatePropagation();
    removeWaypoint(waypoint);
    hover(undefined);
  });
  signal.addEventListener("abort", () => {
    release("cancel");
    hover(undefined);
  });
}
