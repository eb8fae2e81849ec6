/** A model's parts as one mesh in which equal vertices are one. */

import { inputError } from "../../error.js";
import type { Vec3 } from "../../scene.js";
import { type Affine, compose, IDENTITY, type Part, triangleCount } from "./model.js";

export interface Box {
  min: Vec3;
  max: Vec3;
}

const BATCH = 3 * 1024;

/** Calls `visit` with the transformed corners of some whole triangles at a time, as x, y, z of each. */
function eachBatch(parts: Part[], outer: Affine, visit: (corners: Float64Array) => void): void {
  const batch = new Float64Array(3 * BATCH);
  for (const part of parts) {
    const affine = compose(outer, part.transform ?? IDENTITY);
    const corners = 3 * triangleCount(part);
    for (let first = 0; first < corners; first += BATCH) {
      const filled = batch.subarray(0, 3 * Math.min(BATCH, corners - first));
      transformCorners(part, first, affine, filled);
      visit(filled);
    }
  }
}

function transformCorners(
  { vertices, triangles }: Part,
  first: number,
  affine: Affine,
  into: Float64Array,
): void {
  const [xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0, tx = 0, ty = 0, tz = 0] =
    affine;
  for (let at = 0, corner = first; at < into.length; at += 3, corner += 1) {
    const index = triangles ? (triangles[corner] ?? -1) : corner;
    const x = vertices[3 * index];
    const y = vertices[3 * index + 1];
    const z = vertices[3 * index + 2];
    if (x === undefined || y === undefined || z === undefined)
      throw inputError(`A triangle refers to vertex ${index}, but its mesh has ${vertices.length / 3}.`);
    if (!Number.isFinite(x + y + z))
      throw inputError(
        `Triangle ${Math.floor(corner / 3) + 1} has a coordinate that is not a finite number.`,
      );
    into[at] = xx * x + yx * y + zx * z + tx;
    into[at + 1] = xy * x + yy * y + zy * z + ty;
    into[at + 2] = xz * x + yz * y + zz * z + tz;
  }
}

export function boxOf(parts: Part[], transform: Affine): Box {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  eachBatch(parts, transform, (corners) => {
    for (const axis of [0, 1, 2] as const) {
      let [least, most] = [min[axis], max[axis]];
      for (let at: number = axis; at < corners.length; at += 3) {
        const value = corners[at] as number;
        if (value < least) least = value;
        if (value > most) most = value;
      }
      [min[axis], max[axis]] = [least, most];
    }
  });
  return { min, max };
}

/** Numbers points of whole coordinates in the order in which they first come. */
class PointNumbers {
  count = 0;
  /** x, y, z of each point. */
  readonly points: Int32Array;
  /** A number plus one, or 0. It grows as needed, since a small table stays in the processor's cache. */
  private slots = new Int32Array(256);

  constructor(most: number) {
    this.points = new Int32Array(3 * most);
  }

  numberOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    const known = this.slots[slot] as number;
    if (known > 0) return known - 1;
    this.points[3 * this.count] = x;
    this.points[3 * this.count + 1] = y;
    this.points[3 * this.count + 2] = z;
    this.count += 1;
    this.slots[slot] = this.count;
    if (2 * this.count > this.slots.length) this.grow();
    return this.count - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    const { slots, points } = this;
    const hash = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b) + z, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot += 1) {
      slot &= slots.length - 1;
      const at = 3 * ((slots[slot] as number) - 1);
      if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const { points } = this;
    this.slots = new Int32Array(8 * this.slots.length);
    for (let at = 0; at < 3 * this.count; at += 3)
      this.slots[this.slotOf(points[at] as number, points[at + 1] as number, points[at + 2] as number)] =
        at / 3 + 1;
  }
}

/**
 * Rounds coordinates to whole steps of `1 / perUnit`, which also keeps the scene's text short, and centres them.
 * Triangles that collapse to a line are dropped.
 */
export function weld(
  parts: Part[],
  transform: Affine,
  { min, max }: Box,
  perUnit: number,
): { position: Vec3; vertices: number[]; triangles: number[] } {
  const [cx, cy, cz] = min.map((least, axis) =>
    Math.round(((least + (max[axis] ?? 0)) / 2) * perUnit),
  ) as Vec3;
  const corners = 3 * parts.reduce((sum, part) => sum + triangleCount(part), 0);
  const numbers = new PointNumbers(corners);
  // Lists that are made at their full length have holes, which makes them slow to write as JSON.
  const triangles: number[] = [];
  eachBatch(parts, transform, (batch) => {
    for (let at = 0; at < batch.length; at += 3) {
      const index = numbers.numberOf(
        (Math.round((batch[at] as number) * perUnit) - cx) | 0,
        (Math.round((batch[at + 1] as number) * perUnit) - cy) | 0,
        (Math.round((batch[at + 2] as number) * perUnit) - cz) | 0,
      );
      const kept = triangles.push(index);
      if (kept % 3 !== 0) continue;
      const [a, b, c] = [triangles[kept - 3], triangles[kept - 2], triangles[kept - 1]];
      if (a === b || b === c || c === a) triangles.length -= 3;
    }
  });
  const vertices: number[] = [];
  for (let at = 0; at < 3 * numbers.count; at += 1) vertices.push((numbers.points[at] as number) / perUnit);
  return { position: [cx, cy, cz].map((step) => step / perUnit + 0) as Vec3, vertices, triangles };
}
