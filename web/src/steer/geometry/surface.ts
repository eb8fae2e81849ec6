/** A mesh's triangles, sorted into boxes so that a pointer's questions are answered within a frame. */

import { Box3, type Ray, Triangle, Vector3 } from "three";

const TRIANGLES_PER_BOX = 24;
const MOST_BOXES_ACROSS = 24;

export interface Crossing {
  distance: number;
  /** It faces the ray's origin. */
  normal: Vector3;
}

export class Surface {
  readonly bounds = new Box3();
  readonly #boxes: { box: Box3; faces: number[] }[];
  readonly #triangle = new Triangle();

  constructor(
    private readonly vertices: ArrayLike<number>,
    private readonly triangles: ArrayLike<number>,
  ) {
    const size = this.bounds.setFromArray(vertices).getSize(new Vector3());
    const across = Math.min(
      MOST_BOXES_ACROSS,
      Math.ceil(Math.sqrt(triangles.length / 3 / TRIANGLES_PER_BOX)),
    );
    const side = Math.max(size.x, size.y, size.z) / across || 1;
    const boxes = new Map<number, { box: Box3; faces: number[] }>();
    const cell = new Vector3();
    for (let face = 0; face < triangles.length; face += 3) {
      const { a, b, c } = this.#face(face);
      cell.subVectors(a, this.bounds.min).divideScalar(side).floor();
      const key = cell.x + (across + 1) * (cell.y + (across + 1) * cell.z);
      const own = boxes.get(key) ?? { box: new Box3(), faces: [] };
      boxes.set(key, own);
      own.box.expandByPoint(a).expandByPoint(b).expandByPoint(c);
      own.faces.push(face);
    }
    this.#boxes = [...boxes.values()];
  }

  #face(face: number): Triangle {
    const { a, b, c } = this.#triangle;
    a.fromArray(this.vertices, 3 * (this.triangles[face] as number));
    b.fromArray(this.vertices, 3 * (this.triangles[face + 1] as number));
    c.fromArray(this.vertices, 3 * (this.triangles[face + 2] as number));
    return this.#triangle;
  }

  /** Its nearest point, if that is within reach. */
  nearestTo(point: Vector3, reach: number): Vector3 | undefined {
    let [nearest, least]: [Vector3 | undefined, number] = [undefined, reach];
    const found = new Vector3();
    for (const { box, faces } of this.#boxes) {
      if (box.distanceToPoint(point) >= least) continue;
      for (const face of faces) {
        const distance = this.#face(face).closestPointToPoint(point, found).distanceTo(point);
        if (distance < least) [nearest, least] = [found.clone(), distance];
      }
    }
    return nearest;
  }

  /** In order. An edge that two triangles share, or a face that is there twice, counts once. */
  crossings(ray: Ray, far: number): Crossing[] {
    const [crossings, point]: [Crossing[], Vector3] = [[], new Vector3()];
    for (const { box, faces } of this.#boxes) {
      if (box.distanceToPoint(ray.origin) > far || !ray.intersectsBox(box)) continue;
      for (const face of faces) {
        const { a, b, c } = this.#face(face);
        const distance = ray.intersectTriangle(a, b, c, false, point)?.distanceTo(ray.origin);
        if (distance === undefined || distance > far) continue;
        const normal = this.#triangle.getNormal(new Vector3());
        crossings.push({ distance, normal: normal.dot(ray.direction) > 0 ? normal.negate() : normal });
      }
    }
    const hair = 1e-7 * this.bounds.min.distanceTo(this.bounds.max);
    return crossings
      .sort((one, other) => one.distance - other.distance)
      .filter(({ distance }, at) => distance - (crossings[at - 1]?.distance ?? -Infinity) > hair);
  }
}
