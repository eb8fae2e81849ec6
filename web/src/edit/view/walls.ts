/** Where the walls are along a line: for what stands off one, and for what goes through. */

import { bundleDiameter, cableDiameter, millimetresPer, type Scene, type SceneObject } from "loomwright";
import { Raycaster, Vector3 } from "three";
import { listOf } from "../../scene/changes.js";
import type { Axis } from "../../scene/grid.js";
import { connectorsOf, waypointsOf, wiresAndNets } from "../../scene/wiring.js";
import { placement } from "../../view/scenery/shapes.js";
import type { Stop } from "../commands/tools.js";
import { objectsAlong, targetOf } from "./picking.js";

/** A connector has room for a bundle of at least this radius, since it may get its cables later. */
const LEAST_RADIUS_MM = 2.5;
/** Of the scene's span: in a large scene, a connector is then still plainly on the side that was clicked. */
const LEAST_STAND_OFF = 0.002;
/** Of the scene's span: a surface further behind the first is another wall. */
const THICKEST_WALL = 0.02;
const HAIR = 1e-5;
/** How far a grommet stands out of its wall, past the clearance. */
const LIP_MM = 3;

const millimetre = ({ units }: Scene): number => 1 / millimetresPer(units ?? "mm");
const solidsOf = (scene: Scene) => listOf(scene, "objects").filter(({ solid }) => solid !== false);

/** Of the bundle at a connector or a waypoint, or of the cables with these ids. */
export function diameterAt(scene: Scene, at: Stop | readonly string[] | undefined): number {
  const own = wiresAndNets(scene).filter((wire) => {
    if (!at || !("kind" in at)) return at?.includes(wire.id);
    return (at.kind === "connectors" ? connectorsOf : waypointsOf)(wire).includes(at.id);
  });
  return bundleDiameter(own.map((wire) => cableDiameter(scene, wire)));
}

/** How far a bundle's middle stands off its surface: it keeps the clearance, unless the gap is too narrow. */
export function standOff(
  scene: Scene,
  span: number,
  diameter: number,
  point: Vector3,
  normal: Vector3,
): number {
  const radius = Math.max(diameter / 2, LEAST_RADIUS_MM * millimetre(scene));
  const wanted = Math.max((scene.clearance ?? 0) + 1.5 * radius, LEAST_STAND_OFF * span);
  const ahead = objectsAlong(new Raycaster(point, normal, wanted / 100, 2 * wanted), scene);
  return (ahead.find(({ object }) => object.solid !== false)?.distance ?? 2 * wanted) / 2;
}

/** How far along a ray it meets the object's surface, nearest first. It counts a surface that the ray starts on. */
function depthsIn(object: SceneObject, start: Vector3, way: Vector3, hair: number): number[] {
  const caster = new Raycaster(start.clone().addScaledVector(way, -hair), way);
  return caster.intersectObject(targetOf(object)).map(({ distance }) => distance - hair);
}

/** How far a flipped connector must move back to stand as far off the other side of its wall. 0 if it is on none. */
export function wayThroughWall(scene: Scene, span: number, index: number): number {
  const { id = "", position, direction } = scene.connectors[index] ?? {};
  if (!position || !direction) return 0;
  const [start, back] = [new Vector3(...position), new Vector3(...direction).normalize().negate()];
  const hair = HAIR * span;
  const depths = solidsOf(scene).flatMap((object) => depthsIn(object, start, back, hair));
  const [front, ...behind] = depths.sort((one, other) => one - other);
  const usual = standOff(
    scene,
    span,
    diameterAt(scene, { kind: "connectors", id }),
    start,
    back.clone().negate(),
  );
  if (front === undefined || front > 2 * usual) return 0;
  const rear = behind.find((depth) => depth > front + hair && depth < front + THICKEST_WALL * span) ?? front;
  return rear + Math.max(front, 0);
}

export interface Bore {
  centre: Vector3;
  direction: Vector3;
  length: number;
}

const lipOf = (scene: Scene): number => (scene.clearance ?? 0) + LIP_MM * millimetre(scene);

/** From a point on a surface to the free space behind it. Layers too close for a cable between them are one wall. */
export function boreThrough(scene: Scene, span: number, point: Vector3, normal: Vector3): Bore {
  const [lip, hair, inward] = [lipOf(scene), HAIR * span, normal.clone().negate()];
  const layers = solidsOf(scene).flatMap((object): [number, number][] => {
    const depths = depthsIn(object, point, inward, hair);
    // A primitive is filled, and a mesh only where its faces are as close as a wall's.
    if (object.shape !== "mesh")
      return depths.length > 0 ? [[depths[0] as number, depths.at(-1) as number]] : [];
    return depths.map((depth) => [
      depth,
      depths.find((far) => far > depth + hair && far < depth + THICKEST_WALL * span) ?? depth,
    ]);
  });
  let thickness = 0;
  for (const [front, rear] of layers.sort(([one], [other]) => one - other))
    if (front < thickness + 2 * lip) thickness = Math.max(thickness, rear);
  return {
    centre: point.clone().addScaledVector(inward, thickness / 2),
    direction: normal,
    length: thickness + 2 * lip,
  };
}

/** In a flat scene a wall is seen from above. The way across it is the shorter of its own axes that lie in the plane. */
export function boreAcross(scene: Scene, object: SceneObject, point: Vector3, flat: Axis): Bore | undefined {
  const axes = [new Vector3(), new Vector3(), new Vector3()] as const;
  placement(object).extractBasis(...axes);
  const bores = axes.flatMap((axis) => {
    if (axis.setComponent(flat, 0).length() < 0.5) return [];
    const [ahead] = depthsIn(object, point, axis.normalize(), 0);
    const [behind] = depthsIn(object, point, axis.clone().negate(), 0);
    if (ahead === undefined || behind === undefined) return [];
    const centre = point.clone().addScaledVector(axis, (ahead - behind) / 2);
    return { centre, direction: axis, length: ahead + behind + 2 * lipOf(scene) };
  });
  return bores.sort((one, other) => one.length - other.length)[0];
}
