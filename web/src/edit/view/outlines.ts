/** Outlines the selected objects, and the grid's bounds while they are being set. */

import { effect } from "@preact/signals";
import type { SceneObject, Vec3 } from "loomwright";
import {
  Box3,
  BoxGeometry,
  type BufferGeometry,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Vector3,
} from "three";
import { copied } from "../../scene/fragments.js";
import { theme } from "../../state/display.js";
import { draft } from "../../state/project.js";
import { creasesOf, isLarge, placement, surfaceOf } from "../../view/scenery/shapes.js";
import type { Viewer } from "../../view/viewer.js";
import { selection } from "../commands/tools.js";
import { localBox } from "../commands/transform.js";
import { pendingStretch } from "./gizmo.js";

const ACCENTS = { light: "#2559e0", dark: "#9cc0ff" };
const MOST_OUTLINED = 300;

function boxEdges(box: Box3, stretch: Vec3 = [1, 1, 1]): BufferGeometry {
  const size = box.getSize(new Vector3()).multiply(new Vector3(...stretch));
  const edges = new EdgesGeometry(new BoxGeometry()).scale(size.x, size.y, size.z);
  return edges.applyMatrix4(new Matrix4().setPosition(box.getCenter(new Vector3())));
}

function edgesOf(object: SceneObject, stretch: Vec3 | undefined): BufferGeometry {
  if (object.shape === "sphere" || object.shape === "cylinder")
    return new EdgesGeometry(surfaceOf(object, 16), 5);
  const creases = isLarge(object) || stretch ? undefined : creasesOf(surfaceOf(object));
  return creases?.getAttribute("position").count ? creases.clone() : boxEdges(localBox(object), stretch);
}

export function drawOutlines(view: Viewer, signal: AbortSignal): void {
  const group = new Group();
  const material = new LineBasicMaterial({ transparent: true, depthTest: false });
  const stop = effect(() => {
    const objects = draft.value ? copied(draft.value, selection.value).objects.slice(0, MOST_OUTLINED) : [];
    const shapes = objects.map((object) =>
      edgesOf(object, pendingStretch.value).applyMatrix4(placement(object)),
    );
    // With nothing selected, the panel shows the scene's own settings.
    const grid = selection.value.length === 0 && draft.value?.grid;
    if (grid) shapes.push(boxEdges(new Box3(new Vector3(...grid.min), new Vector3(...grid.max))));
    material.color.set(ACCENTS[theme.value]);
    for (const shape of shapes)
      group.add(Object.assign(new LineSegments(shape, material), { renderOrder: 5 }));
    view.redraw();
    return () => {
      group.clear();
      for (const shape of shapes) shape.dispose();
    };
  });
  view.handles.add(group);
  signal.addEventListener("abort", () => {
    stop();
    group.removeFromParent();
    material.dispose();
  });
}
