/** What lies under a point of the view. */

import type { Scene, SceneObject, Vec3 } from "loomwright";
import { bundleDiameter, cableDiameter, millimetresPer } from "loomwright";
import { DoubleSide, Mesh, MeshBasicMaterial, Plane, Raycaster, Vector2, Vector3 } from "three";
import { listOf, tidy } from "../../scene/changes.js";
import { AXES } from "../../scene/grid.js";
import { isCutAway, type Section } from "../../scene/section.js";
import { placement, surfaceOf } from "../../view/scenery/shapes.js";
import type { Viewer } from "../../view/viewer.js";
import { sceneBounds, sceneSpan, tool } from "../commands/tools.js";
import { rounded } from "../commands/transform.js";

export interface Point {
  x: number;
  y: number;
}

export interface Spot {
  position: Vec3;
  direction?: Vec3;
}

/** A connector has room for a bundle of at least this radius, since it may get its cables later. */
const LEAST_RADIUS_MM = 2.5;
/** Of the scene's span: in a large scene, a connector is then still plainly on the side that was clicked. */
const LEAST_STAND_OFF = 0.002;
/** Of the scene's span: a surface further behind the first is another wall. */
const THICKEST_WALL = 0.02;
const BOTH_SIDES = new MeshBasicMaterial({ side: DoubleSide });

const targets = new WeakMap<SceneObject, Mesh>();

function targetOf(object: SceneObject): Mesh {
  let mesh = targets.get(object);
  if (!mesh) {
    mesh = new Mesh(surfaceOf(object), BOTH_SIDES);
    mesh.matrixWorld.copy(placement(object));
    targets.set(object, mesh);
  }
  return mesh;
}

function rayThrough({ camera, canvas }: Viewer, { x, y }: Point): Raycaster {
  const caster = new Raycaster();
  caster.setFromCamera(
    new Vector2((2 * x) / canvas.clientWidth - 1, 1 - (2 * y) / canvas.clientHeight),
    camera,
  );
  return caster;
}

/** The visible objects that a ray meets, nearest first. Each normal faces the ray's origin. */
function objectsAlong(caster: Raycaster, scene: Scene, section?: Section) {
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

/** How far a connector stands off its surface: its cables keep the clearance, unless the gap is too narrow. */
function standOff(scene: Scene, id: string | undefined, point: Vector3, normal: Vector3): number {
  const millimetre = 1 / millimetresPer(scene.units ?? "mm");
  const own = scene.cables.filter(({ from, to }) => from === id || to === id);
  const diameter = bundleDiameter(own.map((cable) => cableDiameter(scene, cable)));
  const radius = Math.max(diameter / 2, LEAST_RADIUS_MM * millimetre);
  const wanted = Math.max((scene.clearance ?? 0) + 1.5 * radius, LEAST_STAND_OFF * sceneSpan());
  const ahead = objectsAlong(new Raycaster(point, normal, wanted / 100, 2 * wanted), scene);
  return (ahead.find(({ object }) => object.solid !== false)?.distance ?? 2 * wanted) / 2;
}

/** How far a flipped connector must move back to stand as far off the other side of its wall. 0 if it is on none. */
export function wayThroughWall(scene: Scene, index: number): number {
  const { id, position, direction } = scene.connectors[index] ?? {};
  if (!position || !direction) return 0;
  const [start, back] = [new Vector3(...position), new Vector3(...direction).normalize().negate()];
  const hair = 1e-5 * sceneSpan();
  const caster = new Raycaster(start.clone().addScaledVector(back, -hair), back);
  const solids = listOf(scene, "objects").filter(({ solid }) => solid !== false);
  const depths = solids.flatMap((object) =>
    caster.intersectObject(targetOf(object)).map(({ distance }) => distance - hair),
  );
  const [front, ...behind] = depths.sort((one, other) => one - other);
  const usual = standOff(scene, id, start, back.clone().negate());
  if (front === undefined || front > 2 * usual) return 0;
  const rear =
    behind.find((depth) => depth > front + hair && depth < front + THICKEST_WALL * sceneSpan()) ?? front;
  return rear + Math.max(front, 0);
}

export function connectorAt(view: Viewer, scene: Scene, pointer: Point, reach: number): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, reach];
  scene.connectors.forEach(({ position }, index) => {
    const seen = position && view.onScreen(position);
    const distance = seen ? Math.hypot(seen.x - pointer.x, seen.y - pointer.y) : reach;
    if (distance < least) [nearest, least] = [index, distance];
  });
  return nearest;
}

/** Where a click puts a connector: on the nearest surface, or else on the floor; in a flat scene, in its plane. */
export function spotAt(view: Viewer, scene: Scene, pointer: Point, step?: number): Spot | undefined {
  const span = sceneSpan();
  const flat = AXES.find((axis) => scene.grid?.size[axis] === 1);
  const hit = objectsAt(view, scene, pointer).find(
    ({ object }) => object.solid !== false || object.clippable,
  );
  if (hit && flat === undefined) {
    const id = tool.value.name === "place" ? tool.value.connector : undefined;
    const height = standOff(scene, id, hit.point, hit.normal);
    const position = rounded(hit.point.addScaledVector(hit.normal, height), span);
    return { position, direction: rounded(hit.normal, 10) };
  }
  const axis = flat ?? 2;
  const level = flat === undefined ? sceneBounds().min.z : (scene.grid?.min[flat] ?? 0);
  const floor = new Plane(new Vector3().setComponent(axis, 1), -level);
  const point = rayThrough(view, pointer).ray.intersectPlane(floor, new Vector3());
  if (!point || sceneBounds().distanceToPoint(point) > 2 * span) return undefined;
  const position = rounded(point, span).map((value) =>
    step ? tidy(Math.round(value / step) * step) : value,
  );
  return { position: position.with(axis, Number(level.toPrecision(7))) as Vec3 };
}
