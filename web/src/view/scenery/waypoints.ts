/** Waypoints: a bead for a point, a diamond for a clip, a ring of its bore and length for a grommet. */

import { bundleDiameter, cableDiameter, grommetSize, type Scene, type Vec3, type Waypoint } from "loomwright";
import {
  type BufferGeometry,
  Color,
  CylinderGeometry,
  Group,
  InstancedMesh,
  LatheGeometry,
  Matrix4,
  OctahedronGeometry,
  Quaternion,
  SphereGeometry,
  Vector2,
  Vector3,
} from "three";
import { waypointColor } from "../../scene/palette.js";
import { waypointsOf, wiresAndNets } from "../../scene/wiring.js";
import type { Materials } from "../look/materials.js";

export interface Stop {
  id: string;
  /** Among the scene's waypoints. */
  index: number;
  kind: NonNullable<Waypoint["kind"]>;
  position: Vector3;
  direction: Vec3 | undefined;
  color: string;
  /** Of the bundle that is sent through it, or a grommet's bore. */
  diameter: number;
  length: number;
}

const AXIS = new Vector3(0, 1, 0);
/** A grommet's wall, for a bore and a length of 1. */
const WALL = [
  0.5, -0.5, 0.68, -0.5, 0.68, -0.3, 0.6, -0.3, 0.6, 0.3, 0.68, 0.3, 0.68, 0.5, 0.5, 0.5, 0.5, -0.5,
];

const SHAPES = {
  point: () => new SphereGeometry(0.5, 20, 10),
  clip: () => new OctahedronGeometry(0.75),
  grommet: () =>
    new LatheGeometry(
      Array.from({ length: WALL.length / 2 }, (_, at) => new Vector2().fromArray(WALL, 2 * at)),
      24,
    ),
};

/** Only the core knows which way a grommet with no direction faces, and a ring would claim one. */
const shapeOf = ({ kind, direction }: Stop) => (kind === "grommet" && !direction ? "point" : kind);

/** The placed waypoints. */
export function stopsOf(scene: Scene): Stop[] {
  const diameters = new Map((scene.waypoints ?? []).map(({ id }) => [id, [] as number[]]));
  for (const wire of wiresAndNets(scene))
    for (const id of new Set(waypointsOf(wire))) diameters.get(id)?.push(cableDiameter(scene, wire));
  return (scene.waypoints ?? []).flatMap((waypoint, index) => {
    const { id, kind = "point", position, direction } = waypoint;
    if (!position) return [];
    const { bore, length } = grommetSize(scene, waypoint);
    const diameter = kind === "grommet" ? bore : bundleDiameter(diameters.get(id) ?? []);
    const color = waypointColor(waypoint);
    return { id, index, kind, position: new Vector3(...position), direction, color, diameter, length };
  });
}

export class WaypointLayer extends Group {
  readonly #parts: { mesh: InstancedMesh; stops: Stop[]; isRod: boolean }[] = [];

  constructor(stops: Stop[], materials: Materials) {
    super();
    const add = (shape: () => BufferGeometry, own: Stop[], isRod = false) => {
      if (own.length === 0) return;
      const mesh = new InstancedMesh(shape(), materials.waypoint, own.length);
      for (const [at, { color }] of own.entries()) mesh.setColorAt(at, new Color(color));
      mesh.frustumCulled = false;
      this.#parts.push({ mesh, stops: own, isRod });
      this.add(mesh);
    };
    for (const [kind, shape] of Object.entries(SHAPES))
      add(
        shape,
        stops.filter((stop) => shapeOf(stop) === kind),
      );
    add(
      () => new CylinderGeometry(0.5, 0.5, 1, 8),
      stops.filter(({ direction }) => direction),
      true,
    );
  }

  /** A grommet keeps its true size until that is too small to see. The others thicken with their bundles. */
  resize(magnification: number, pixel: number): void {
    const [matrix, turn, size] = [new Matrix4(), new Quaternion(), new Vector3()];
    for (const { mesh, stops, isRod } of this.#parts) {
      stops.forEach(({ kind, position, direction, diameter, length }, at) => {
        const isRing = kind === "grommet";
        const width = isRing ? Math.max(diameter, 12 * pixel) : diameter * magnification + 9 * pixel;
        const long = isRing && direction ? Math.max(length, 4 * pixel) : width;
        if (isRod) size.set(2 * pixel, long + 26 * pixel, 2 * pixel);
        else size.set(width, long, width);
        turn.setFromUnitVectors(AXIS, new Vector3(...(direction ?? [0, 0, 1])).normalize());
        mesh.setMatrixAt(at, matrix.compose(position, turn, size));
      });
      mesh.instanceMatrix.needsUpdate = true;
    }
  }

  override dispose(): void {
    this.removeFromParent();
    for (const { mesh } of this.#parts) {
      mesh.geometry.dispose();
      mesh.dispose();
    }
  }
}
