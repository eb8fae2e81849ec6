/** Coarse copies of large meshes. */

import type { SceneObject } from "loomwright";
import { timeSlices } from "../../platform/slices.js";

interface Surface {
  vertices: number[];
  triangles: number[];
}

/** Merges all vertices that share a cell. Triangles that shared an edge still do, so no gap opens. */
async function coarsen({ vertices, triangles }: Surface, cellsAcross: number): Promise<Surface> {
  const giveWay = timeSlices();
  const least = [Infinity, Infinity, Infinity];
  const most = [-Infinity, -Infinity, -Infinity];
  vertices.forEach((value, index) => {
    least[index % 3] = Math.min(least[index % 3] as number, value);
    most[index % 3] = Math.max(most[index % 3] as number, value);
  });
  const cell = Math.max(...most.map((value, axis) => value - (least[axis] as number))) / cellsAcross || 1;

  const coarse: Surface = { vertices: [], triangles: [] };
  const inCell = new Int32Array((cellsAcross + 1) ** 3).fill(-1);
  const merged = (vertex: number): number => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = (vertices[3 * vertex + axis] as number) - (least[axis] as number);
      key = key * (cellsAcross + 1) + Math.floor(offset / cell);
    }
    if (inCell[key] === -1)
      inCell[key] = coarse.vertices.push(...vertices.slice(3 * vertex, 3 * vertex + 3)) / 3 - 1;
    return inCell[key] as number;
  };
  const seen = new Set<string>();
  for (let corner = 0; corner < triangles.length; corner += 3) {
    if (corner % 30_000 === 0) await giveWay();
    const a = merged(triangles[corner] as number);
    const b = merged(triangles[corner + 1] as number);
    const c = merged(triangles[corner + 2] as number);
    if (a === b || b === c || a === c) continue;
    const key = [a, b, c].sort().join();
    if (!seen.has(key)) coarse.triangles.push(a, b, c);
    seen.add(key);
  }
  return coarse;
}

const copies = new WeakMap<number[], Map<number, Promise<Surface>>>();

/** The object with about `cellsAcross` vertices along its longest side. */
export async function coarsened(object: SceneObject & Surface, cellsAcross: number): Promise<SceneObject> {
  const known = copies.get(object.vertices) ?? new Map<number, Promise<Surface>>();
  const surface = known.get(cellsAcross) ?? coarsen(object, cellsAcross);
  copies.set(object.vertices, known.set(cellsAcross, surface));
  return { ...object, ...(await surface) };
}
