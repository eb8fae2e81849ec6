/** Stand-ins for large meshes, which let the harness keep up with a drag. The real mesh is routed on release. */

import type { Scene } from "loomwright";
import { coarsened } from "../view/scenery/coarse.js";

const MOST_DRAGGED_TRIANGLES = 30_000;
const CELLS_ACROSS = 48;

/** The scene itself, if it has no large mesh. */
export async function withStandIns(scene: Scene): Promise<Scene> {
  const objects = await Promise.all(
    (scene.objects ?? []).map((object) =>
      object.shape === "mesh" && object.triangles.length > 3 * MOST_DRAGGED_TRIANGLES
        ? coarsened(object, CELLS_ACROSS)
        : object,
    ),
  );
  return objects.some((object, index) => object !== scene.objects?.[index]) ? { ...scene, objects } : scene;
}
