/** The handles that move, turn and resize the selection. A whole drag is one step to undo, and Escape calls it off. */

import { effect } from "@preact/signals";
import type { Scene, Vec3 } from "loomwright";
import { MathUtils, Object3D, Vector3 } from "three";
import { TransformControls } from "three/addons/controls/TransformControls.js";
import { owned } from "../../platform/owned.js";
import { changed, indicesOf } from "../../scene/changes.js";
import { copied } from "../../scene/fragments.js";
import { commit, committed, inGesture, showGesture } from "../../state/project.js";
import { isLarge, placement } from "../../view/scenery/shapes.js";
import type { Viewer } from "../../view/viewer.js";
import { labelFor } from "../commands/actions.js";
import { handles, SNAP_DEGREES, sceneSpan, selection, snapping, snapStep, tool } from "../commands/tools.js";
import { boxAround, movedBy, NO_TURN, resizedTo, rounded, scaledSize } from "../commands/transform.js";

const VERBS = { translate: "move", rotate: "rotate", scale: "resize" };
/** Less, in pixels, is a click that happened to land on a handle. */
const LEAST_DRAG = 5;

/** Resizing rewrites every vertex, so until the drag ends a large mesh only has its outline stretched, by this. */
const [pendingStretch, setPendingStretch] = owned<Vec3 | undefined>(undefined);

export { pendingStretch };

function dragged(scene: Scene, pivot: Object3D, start: Vector3, finished: boolean): Scene {
  const items = selection.value;
  if (handles.value === "translate") {
    const shift = rounded(pivot.position.clone().sub(start), sceneSpan() / (snapping.value ? 100 : 1));
    return shift.some(Boolean) ? movedBy(scene, items, shift, NO_TURN, [0, 0, 0]) : scene;
  }
  if (handles.value === "rotate") {
    const turned = pivot.quaternion.angleTo(NO_TURN) > 1e-6;
    return turned
      ? movedBy(scene, items, [0, 0, 0], pivot.quaternion, rounded(start, sceneSpan() / 100))
      : scene;
  }
  const factors = pivot.scale.toArray() as Vec3;
  const deferred = !finished && copied(scene, items).objects.some(isLarge);
  setPendingStretch(deferred ? factors : undefined);
  if (deferred || factors.every((factor) => factor === 1)) return scene;
  return changed(scene, "objects", indicesOf(items, "objects"), (object) =>
    resizedTo(object, scaledSize(object, factors, snapping.value ? snapStep() : undefined)),
  );
}

export function attachGizmo(view: Viewer, signal: AbortSignal): void {
  const gizmo = new TransformControls(view.camera, view.canvas);
  const [pivot, start] = [new Object3D(), new Vector3()];
  let [travelled, calledOff] = [0, false];
  gizmo.setColors("#e5484d", "#30a46c", "#3e7bfa", "#ffb224");
  view.handles.add(pivot, gizmo.getHelper());

  const settle = () => {
    const scene = committed.value;
    const objects = scene ? copied(scene, selection.value).objects : [];
    const box = scene && boxAround(scene, selection.value);
    const resizing = handles.value === "scale";
    if (tool.value.name !== "select" || !box || box.isEmpty() || (resizing && objects.length === 0)) {
      gizmo.detach();
      return;
    }
    box.getCenter(pivot.position);
    pivot.scale.setScalar(1);
    pivot.quaternion.identity();
    if (resizing && objects[0]) pivot.quaternion.setFromRotationMatrix(placement(objects[0]));
    gizmo.attach(pivot).setMode(handles.value);
    view.redraw();
  };

  gizmo.addEventListener("change", () => view.redraw());
  gizmo.addEventListener("mouseDown", () => {
    [travelled, calledOff] = [0, false];
    start.copy(pivot.position);
    view.camera.controls.enabled = false;
    gizmo.translationSnap = snapping.value ? snapStep() : null;
    gizmo.rotationSnap = snapping.value ? MathUtils.degToRad(SNAP_DEGREES) : null;
  });
  gizmo.addEventListener("objectChange", () => {
    if (committed.value && travelled > LEAST_DRAG && !calledOff)
      showGesture(dragged(committed.value, pivot, start, false));
  });
  const release = () => {
    view.camera.controls.enabled = true;
    const last = inGesture.value;
    if (last && !calledOff)
      commit(labelFor(VERBS[handles.value]), (scene) =>
        pendingStretch.value ? dragged(scene, pivot, start, true) : last,
      );
    showGesture(undefined);
    setPendingStretch(undefined);
    settle();
  };
  gizmo.addEventListener("mouseUp", release);

  const callOff = () => {
    if (!gizmo.dragging) return;
    calledOff = true;
    gizmo.pointerUp(null);
  };
  const pressedAt = { x: 0, y: 0 };
  const early = { signal, capture: true };
  view.canvas.addEventListener("pointerdown", ({ x, y }) => Object.assign(pressedAt, { x, y }), early);
  view.canvas.addEventListener(
    "pointermove",
    ({ x, y }) => {
      travelled = Math.max(travelled, Math.hypot(x - pressedAt.x, y - pressedAt.y));
    },
    early,
  );
  view.canvas.addEventListener("pointercancel", callOff, early);
  addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape" || !gizmo.dragging) return;
      event.stopImmediatePropagation();
      callOff();
    },
    early,
  );

  const stop = effect(settle);
  signal.addEventListener("abort", () => {
    callOff();
    stop();
    view.handles.remove(pivot, gizmo.getHelper());
    gizmo.dispose();
    // Disposing hands touch gestures back to the browser, but the camera still needs them.
    view.canvas.style.touchAction = "none";
    view.redraw();
  });
}
