/** Stand-ins for large meshes, which let the harness keep up with a drag. The real mesh is routed on release. */

import type { Scene, SceneObject } from "loomwright";
import { timeSlices } from "../platform/slices.js";

export const MOST_DRAGGED_TRIANGLES = 30_000;
const CELLS_ACROSS = 48;

interface Surface {
  vertices: number[];
  triangles: number[];
}

/** Merges all vertices that share a cell. Triangles that shared an edge still do, so no gap opens. */
export async function coarsen({ vertices, triangles }: Surface): Promise<Surface> {
  const giveWay = timeSlices();
  const least = [Infinity, Infinity, Infinity];
  const most = [-Infinity, -Infinity, -Infinity];
  vertices.forEach((value, index) => {
    least[index % 3] = Math.min(least[index % 3] as number, value);
    most[index % 3] = Math.max(most[index % 3] as number, value);
  });
  const cell = Math.max(...most.map((value, axis) => value - (least[axis] as number))) / CELLS_ACROSS || 1;

  const coarse: Surface = { vertices: [], triangles: [] };
  const inCell = new Int32Array((CELLS_ACROSS + 1) ** 3).fill(-1);
  const merged = (vertex: number): number => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = (vertices[3 * vertex + axis] as number) - (least[axis] as number);
      key = key * (CELLS_ACROSS + 1) + Math.floor(offset / cell);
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

const standIns = new WeakMap<number[], Promise<Surface>>();

async function standIn(object: SceneObject): Promise<SceneObject> {
  if (object.shape !== "mesh" || object.triangles.length <= 3 * MOST_DRAGGED_TRIANGLES) return object;
  const surface = standIns.get(object.vertices) ?? coarsen(object);
  standIns.set(object.vertices, surface);
  return { ...object, ...(await surface) };
}

/** The scene itself, if it has no large mesh. */
export async function withStandIns(scene: Scene): Promise<Scene> {
  const objects = await Promise.all((scene.objects ?? []).map(standIn));
  return objects.some((object, index) => object !== scene.objects?.[index]) ? { ...scene, objects } : scene;
}
