/** What lies under a point of the view. */

import type { Scene, SceneObject } from "loomwright";
import { DoubleSide, Mesh, MeshBasicMaterial, Raycaster, Vector2 } from "three";
import { listOf } from "../../scene/changes.js";
import { isCutAway, type Section } from "../../scene/section.js";
import { placement, surfaceOf } from "../../view/scenery/shapes.js";
import type { Viewer } from "../../view/viewer.js";
import type { Stop } from "../commands/tools.js";

export interface Point {
  x: number;
  y: number;
}

const BOTH_SIDES = new MeshBasicMaterial({ side: DoubleSide });

const targets = new WeakMap<SceneObject, Mesh>();

export function targetOf(object: SceneObject): Mesh {
  let mesh = targets.get(object);
  if (!mesh) {
    mesh = new Mesh(surfaceOf(object), BOTH_SIDES);
    mesh.matrixWorld.copy(placement(object));
    targets.set(object, mesh);
  }
  return mesh;
}

export function rayThrough({ camera, canvas }: Viewer, { x, y }: Point): Raycaster {
  const caster = new Raycaster();
  caster.setFromCamera(
    new Vector2((2 * x) / canvas.clientWidth - 1, 1 - (2 * y) / canvas.clientHeight),
    camera,
  );
  return caster;
}

/** The visible objects that a ray meets, nearest first. Each normal faces the ray's origin. */
export function objectsAlong(caster: Raycaster, scene: Scene, section?: Section) {
  const hits = listOf(scene, "objects").flatMap((object, index) => {
    const met = object.hidden ? [] : caster.intersectObject(targetOf(object));
    // A primitive is filled, so a section opens no inside to click in.
    const hit = met
      .slice(0, object.shape === "mesh" ? undefined : 1)
      .find(({ point }) => !isCutAway(section, point.toArray()));
    if (!hit?.face) return [];
    const isRound = object.shape === "sphere" || object.shape === "cylinder";
    const normal = ((isRound && hit.normal) || hit.face.normal)
      .clone()
      .transformDirection(hit.object.matrixWorld);
    if (normal.dot(caster.ray.direction) > 0) normal.negate();
    return { index, object, point: hit.point, distance: hit.distance, normal };
  });
  return hits.sort((one, other) => one.distance - other.distance);
}

export const objectsAt = (view: Viewer, scene: Scene, pointer: Point) =>
  objectsAlong(rayThrough(view, pointer), scene, view.section);

export interface PickedStop {
  kind: Stop["kind"];
  index: number;
}

/** The nearest connector or waypoint within `reach` pixels. */
export function stopAt(
  view: Viewer,
  scene: Scene,
  pointer: Point,
  reach: number,
  kinds: Stop["kind"][],
): PickedStop | undefined {
  let [nearest, least]: [PickedStop | undefined, number] = [undefined, reach];
  for (const kind of kinds) {
    listOf(scene, kind).forEach(({ position }, index) => {
      const seen = position && view.onScreen(position);
      const distance = seen ? Math.hypot(seen.x - pointer.x, seen.y - pointer.y) : reach;
      if (distance < least) [nearest, least] = [{ kind, index }, distance];
    });
  }
  return nearest;
}
