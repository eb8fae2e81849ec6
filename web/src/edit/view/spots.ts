/** Where a click puts a connector or a waypoint. */

import type { Scene, Vec3 } from "loomwright";
import { Plane, Vector3 } from "three";
import { tidy } from "../../scene/changes.js";
import { AXES, type Axis } from "../../scene/grid.js";
import type { Viewer } from "../../view/viewer.js";
import { type Spot, waypointKindOf } from "../commands/placing.js";
import { type Placing, sceneBounds, sceneSpan } from "../commands/tools.js";
import { rounded } from "../commands/transform.js";
import { objectsAt, type Point, rayThrough } from "./picking.js";
import { type Bore, boreAcross, boreThrough, diameterAt, standOff } from "./walls.js";

function grommetIn(bore: Bore | undefined): Spot | undefined {
  if (!bore) return undefined;
  const length = Number(bore.length.toPrecision(4));
  return { position: rounded(bore.centre, sceneSpan()), direction: rounded(bore.direction, 10), length };
}

function onFloor(view: Viewer, scene: Scene, pointer: Point, flat?: Axis, step?: number): Spot | undefined {
  const [axis, span] = [flat ?? 2, sceneSpan()];
  const level = flat === undefined ? sceneBounds().min.z : (scene.grid?.min[flat] ?? 0);
  const floor = new Plane(new Vector3().setComponent(axis, 1), -level);
  const point = rayThrough(view, pointer).ray.intersectPlane(floor, new Vector3());
  if (!point || sceneBounds().distanceToPoint(point) > 2 * span) return undefined;
  const position = rounded(point, span).map((value) =>
    step ? tidy(Math.round(value / step) * step) : value,
  );
  return { position: position.with(axis, Number(level.toPrecision(7))) as Vec3 };
}

/** Off the nearest surface, or else on the floor; in a flat scene, in its plane. A grommet goes into a wall or nowhere. */
export function spotAt(
  view: Viewer,
  scene: Scene,
  tool: Placing,
  pointer: Point,
  step?: number,
): Spot | undefined {
  const [span, kind] = [sceneSpan(), waypointKindOf(scene, tool)];
  const flat = AXES.find((axis) => scene.grid?.size[axis] === 1);
  const hit = objectsAt(view, scene, pointer).find(
    ({ object }) => object.solid !== false || (object.clippable && kind !== "grommet"),
  );
  if (kind === "grommet") {
    if (!hit || flat === undefined) return grommetIn(hit && boreThrough(scene, span, hit.point, hit.normal));
    // A hair inside, since a click on a wall's side is on its very surface.
    const point = hit.point
      .addScaledVector(hit.normal, -1e-4 * span)
      .setComponent(flat, scene.grid?.min[flat] ?? 0);
    return grommetIn(boreAcross(scene, hit.object, point, flat));
  }
  if (!hit || flat !== undefined) return onFloor(view, scene, pointer, flat, step);
  const height = standOff(scene, span, diameterAt(scene, tool.stop ?? tool.routes), hit.point, hit.normal);
  const position = rounded(hit.point.addScaledVector(hit.normal, height), span);
  return kind ? { position } : { position, direction: rounded(hit.normal, 10) };
}
