/** The sharp edges of a large mesh, found by its indices and in slices, so that the page stays alive. */

import { BufferAttribute, BufferGeometry, MathUtils, Triangle, Vector3 } from "three";
import { timeSlices } from "../../platform/slices.js";
import { CREASE_DEGREES } from "./shapes.js";

/** A denser mesh's creases are mostly noise, and would double the cost of a frame. */
const MOST_TRIANGLES = 200_000;
const TRIANGLES_AT_A_TIME = 2_000;

const found = new WeakMap<BufferGeometry, Promise<BufferGeometry | undefined>>();

async function findCreases(surface: BufferGeometry): Promise<BufferGeometry | undefined> {
  const positions = surface.getAttribute("position") as BufferAttribute;
  const indices = surface.getIndex()?.array ?? [];
  if (indices.length > 3 * MOST_TRIANGLES) return undefined;
  const giveWay = timeSlices();
  const [triangle, normal, other] = [new Triangle(), new Vector3(), new Vector3()];
  const flattest = Math.cos(MathUtils.degToRad(CREASE_DEGREES));
  const normals = new Float32Array(indices.length);
  const firstFaces = new Map<number, number>();
  const ends: number[] = [];
  for (let face = 0; face < indices.length; face += 3) {
    if (face % (3 * TRIANGLES_AT_A_TIME) === 0) await giveWay();
    const [a = 0, b = 0, c = 0] = [indices[face], indices[face + 1], indices[face + 2]];
    if (triangle.setFromAttributeAndIndices(positions, a, b, c).getNormal(normal).lengthSq() === 0) continue;
    normal.toArray(normals, face);
    for (let side = 0; side < 3; side++) {
      const [from = 0, to = 0] = [indices[face + side], indices[face + ((side + 1) % 3)]];
      const edge = Math.min(from, to) * positions.count + Math.max(from, to);
      const first = firstFaces.get(edge);
      if (first === undefined) firstFaces.set(edge, face);
      // A mesh may be wound either way.
      else if (Math.abs(normal.dot(other.fromArray(normals, first))) < flattest) ends.push(from, to);
    }
  }
  const lines = new Float32Array(3 * ends.length);
  for (const [at, vertex] of ends.entries())
    other.fromBufferAttribute(positions, vertex).toArray(lines, 3 * at);
  return new BufferGeometry().setAttribute("position", new BufferAttribute(lines, 3));
}

export function largeCreasesOf(surface: BufferGeometry): Promise<BufferGeometry | undefined> {
  const creases = found.get(surface) ?? findCreases(surface);
  found.set(surface, creases);
  return creases;
}
