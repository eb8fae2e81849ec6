/** A model's parts as one mesh in which equal vertices are one. */

import { inputError } from "../../error.js";
import type { Vec3 } from "../../scene.js";
import { type Affine, compose, IDENTITY, type Part, triangleCount } from "./model.js";

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** Calls `visit` with each corner of each triangle, transformed. */
function eachCorner(parts: Part[], outer: Affine, visit: (x: number, y: number, z: number) => void): void {
  for (const part of parts) {
    const { vertices, triangles, transform = IDENTITY } = part;
    const [xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0, tx = 0, ty = 0, tz = 0] =
      compose(outer, transform);
    const corners = 3 * triangleCount(part);
    for (let corner = 0; corner < corners; corner += 1) {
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
      visit(xx * x + yx * y + zx * z + tx, xy * x + yy * y + zy * z + ty, xz * x + yz * y + zz * z + tz);
    }
  }
}

export function boxOf(parts: Part[], transform: Affine): Box {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  eachCorner(parts, transform, (x, y, z) => {
    min[0] = Math.min(min[0], x);
    min[1] = Math.min(min[1], y);
    min[2] = Math.min(min[2], z);
    max[0] = Math.max(max[0], x);
    max[1] = Math.max(max[1], y);
    max[2] = Math.max(max[2], z);
  });
  return { min, max };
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
  const mask = 2 ** Math.ceil(Math.log2(1.5 * corners)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const steps = new Int32Array(3 * corners);
  const triangles: number[] = [];
  let count = 0;
  eachCorner(parts, transform, (px, py, pz) => {
    const x = Math.round(px * perUnit) - cx;
    const y = Math.round(py * perUnit) - cy;
    const z = Math.round(pz * perUnit) - cz;
    const hash = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b) + z, 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 15)) & mask;
    let index = slots[slot] ?? -1;
    while (
      index >= 0 &&
      (steps[3 * index] !== x || steps[3 * index + 1] !== y || steps[3 * index + 2] !== z)
    ) {
      slot = (slot + 1) & mask;
      index = slots[slot] ?? -1;
    }
    if (index < 0) {
      index = count++;
      slots[slot] = index;
      steps[3 * index] = x;
      steps[3 * index + 1] = y;
      steps[3 * index + 2] = z;
    }
    const end = triangles.push(index);
    if (end % 3 !== 0) return;
    const [first, second] = [triangles[end - 3], triangles[end - 2]];
    if (first === second || first === index || second === index) triangles.length -= 3;
  });
  const vertices: number[] = [];
  for (const step of steps.subarray(0, 3 * count)) vertices.push(step / perUnit);
  return { position: [cx, cy, cz].map((step) => step / perUnit + 0) as Vec3, vertices, triangles };
}
