/** Moving, turning and resizing, as edits to a scene. */

import type { Connector, Scene, SceneObject, Vec3, Waypoint } from "loomwright";
import { Box3, Euler, MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import { changed, type Item, indicesOf, tidy } from "../../scene/changes.js";
import { copied } from "../../scene/fragments.js";
import { lockedRoutes, routesIn } from "../../scene/wiring.js";
import { placement, surfaceOf } from "../../view/scenery/shapes.js";

/** Around the object's own origin, before it is turned. */
export function localBox(object: SceneObject): Box3 {
  const surface = surfaceOf(object, 4);
  if (!surface.boundingBox) surface.computeBoundingBox();
  return surface.boundingBox?.isEmpty() === false
    ? surface.boundingBox
    : new Box3(new Vector3(), new Vector3());
}

export function sizeOf(object: SceneObject): Vec3 {
  if (object.shape === "box") return object.size;
  if (object.shape === "mesh") return localBox(object).getSize(new Vector3()).toArray() as Vec3;
  const width = 2 * object.radius;
  return [width, width, object.shape === "cylinder" ? object.length : width];
}

/** The box around the items. It is empty if none has a place. */
export function boxAround(scene: Scene, items: readonly Item[]): Box3 {
  const { objects, connectors, waypoints } = copied(scene, items);
  const box = new Box3().setFromPoints(
    [...connectors, ...waypoints].flatMap(({ position }) => (position ? new Vector3(...position) : [])),
  );
  for (const object of objects) box.union(localBox(object).clone().applyMatrix4(placement(object)));
  return box;
}

/** To a power of ten that is about a ten-thousandth of `scale`, so that typed and dragged values look alike. */
export function rounded(point: Vector3, scale: number): Vec3 {
  const grain = 10 ** Math.floor(Math.log10(scale || 1) - 4);
  return point.toArray().map((value) => tidy(Math.round(value / grain) * grain)) as Vec3;
}

/** Locks meet in shared points, so they go all together, and only with every stop of the routes that they hold. */
function carriesLocks(scene: Scene, items: readonly Item[]): boolean {
  const [locked, moved] = [lockedRoutes(scene), copied(scene, items)];
  const connectors = new Set(moved.connectors.map(({ id }) => id));
  const waypoints = new Set(moved.waypoints.map(({ id }) => id));
  const routes = locked.size > 0 ? routesIn(scene).filter(({ id }) => locked.has(id)) : [];
  return (
    routes.length > 0 &&
    routes.every(
      ({ from, to, via }) =>
        connectors.has(from) && connectors.has(to) && via.every((id) => waypoints.has(id)),
    )
  );
}

/** Turns the items about `pivot`, then shifts them. */
export function movedBy(
  scene: Scene,
  items: readonly Item[],
  shift: Vec3,
  turn: Quaternion,
  pivot: Vec3,
): Scene {
  const turned = Math.abs(turn.w) < 1 - 1e-12;
  const centre = new Vector3(...pivot);
  const carry = (point: Vec3) => {
    const arm = new Vector3(...point).sub(centre);
    const swung = turned ? rounded(arm.clone().applyQuaternion(turn).add(centre), arm.length() / 100) : point;
    return (arm.lengthSq() > 0 ? swung : point).map((value, axis) =>
      tidy(value + (shift[axis] ?? 0)),
    ) as Vec3;
  };
  const objects = changed(scene, "objects", indicesOf(items, "objects"), (object) => {
    const { x, y, z } = new Euler().setFromRotationMatrix(
      new Matrix4().makeRotationFromQuaternion(turn).multiply(placement(object)),
    );
    const rotation = rounded(new Vector3(x, y, z).multiplyScalar(MathUtils.RAD2DEG), 10);
    return { position: carry(object.position ?? [0, 0, 0]), ...(turned && { rotation }) };
  });
  const carryStop = ({ position, direction }: Connector | Waypoint) => ({
    position: position && carry(position),
    direction:
      direction && turned
        ? rounded(new Vector3(...direction).normalize().applyQuaternion(turn), 1)
        : direction,
  });
  const connectors = changed(objects, "connectors", indicesOf(items, "connectors"), carryStop);
  const moved = changed(connectors, "waypoints", indicesOf(items, "waypoints"), carryStop);
  if (!carriesLocks(scene, items)) return moved;
  return { ...moved, locks: scene.locks?.map((lock) => ({ ...lock, points: lock.points.map(carry) })) };
}

/** The fields that give an object this size about its centre. A round shape follows the side that changed most. */
export function resizedTo(object: SceneObject, size: Vec3): Partial<SceneObject> {
  const old = sizeOf(object);
  const radius = (sides: number[]) =>
    sides.reduce((most, side) => (Math.abs(side - old[0]) > Math.abs(most - old[0]) ? side : most)) / 2;
  switch (object.shape) {
    case "box":
      return { size };
    case "sphere":
      return { radius: radius(size) };
    case "cylinder":
      return { radius: radius(size.slice(0, 2)), length: size[2] };
    case "mesh": {
      const centre = localBox(object).getCenter(new Vector3()).toArray();
      const factors = size.map((side, axis) => (old[axis] ? side / old[axis] : 1));
      const grain = 10 ** (7 - Math.ceil(Math.log10(Math.max(...size) || 1)));
      const vertices = object.vertices.map((value, index) => {
        const middle = centre[index % 3] as number;
        return Math.round((middle + (value - middle) * (factors[index % 3] as number)) * grain) / grain;
      });
      return { vertices };
    }
  }
}

/** The sides that a factor changes snap to `step`, if there is one. A mesh doesn't, so that it keeps its proportions. */
export function scaledSize(object: SceneObject, factors: Vec3, step?: number): Vec3 {
  const old = sizeOf(object);
  const exact = rounded(new Vector3(...old).multiply(new Vector3(...factors)), 10 * Math.max(...old));
  return old.map((side, axis) => {
    if (factors[axis] === 1 || side === 0) return side;
    const wanted = Math.max(Math.abs(exact[axis] as number), side / 100);
    if (!step || object.shape === "mesh") return wanted;
    return tidy(Math.max(Math.min(side, step), Math.round(wanted / step) * step));
  }) as Vec3;
}

export const NO_TURN = new Quaternion();
