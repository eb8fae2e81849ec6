/** Where cables can go that the eye would miss: the passages, and the space that a connector is shut in. */

import type { Passage, Vec3 } from "loomwright";
import {
  BufferGeometry,
  CylinderGeometry,
  Float32BufferAttribute,
  Group,
  InstancedMesh,
  Matrix4,
  MeshBasicMaterial,
  Points,
  PointsMaterial,
  Quaternion,
  Vector3,
} from "three";
import { WAY_COLORS } from "../../scene/palette.js";

const UP = new Vector3(0, 1, 0);
const SEE_THROUGH = { transparent: true, depthWrite: false };

/** Of one size on screen, so that a small bore shows in a large scene. */
const dots = (color: number, size: number, opacity: number) =>
  new Points(
    new BufferGeometry(),
    new PointsMaterial({ ...SEE_THROUGH, color, size, opacity, sizeAttenuation: false }),
  );

function scatter(cloud: Points, points: Vec3[]): void {
  cloud.geometry.dispose();
  cloud.geometry = new BufferGeometry().setAttribute(
    "position",
    new Float32BufferAttribute(points.flat(), 3),
  );
  cloud.visible = points.length > 0;
}

export class WayLayer extends Group {
  readonly #marks = dots(WAY_COLORS.passage, 5, 1);
  readonly #space = dots(WAY_COLORS.shutIn, 3, 0.45);
  readonly #sleeve = new MeshBasicMaterial({ ...SEE_THROUGH, color: WAY_COLORS.passage, opacity: 0.3 });
  #tubes?: InstancedMesh;

  constructor() {
    super();
    this.add(this.#marks, this.#space);
    this.#marks.visible = this.#space.visible = false;
  }

  /** Each as a tube as wide as the thickest bundle that it takes. */
  showPassages(passages: Passage[]): void {
    this.#tubes?.removeFromParent().geometry.dispose();
    this.#tubes?.dispose();
    this.#tubes = undefined;
    scatter(
      this.#marks,
      passages.flatMap(({ points }) => points.slice(1, -1)),
    );
    const placements = passages.flatMap(({ points, bore }) =>
      points.slice(1).map((point, before) => {
        const [from, to] = [new Vector3(...(points[before] ?? point)), new Vector3(...point)];
        const turn = new Quaternion().setFromUnitVectors(UP, to.clone().sub(from).normalize());
        return new Matrix4().compose(
          from.clone().lerp(to, 0.5),
          turn,
          new Vector3(bore, from.distanceTo(to), bore),
        );
      }),
    );
    if (placements.length === 0) return;
    const tubes = new InstancedMesh(
      new CylinderGeometry(0.5, 0.5, 1, 12, 1, true),
      this.#sleeve,
      placements.length,
    );
    for (const [index, placement] of placements.entries()) tubes.setMatrixAt(index, placement);
    this.#tubes = tubes;
    this.add(tubes);
  }

  showSpace(points: Vec3[]): void {
    scatter(this.#space, points);
  }

  override dispose(): void {
    this.showPassages([]);
    this.showSpace([]);
  }
}
