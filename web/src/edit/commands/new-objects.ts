/** What the menu “Add” makes, from a side that suits the scene. */

import type { SceneObject, Vec3 } from "loomwright";

export const ZONE_FACTORS = { preferred: 0.5, avoided: 4 };
/** What an automatic grid gives a duct anyway. On the scene's own grid, only a factor draws cables into it. */
const DUCT_FACTOR = 0.3;

const zone = (
  size: Vec3,
  marks: Partial<Pick<SceneObject, "costFactor" | "duct" | "noClips">>,
): SceneObject => ({
  shape: "box",
  size,
  solid: false,
  ...marks,
});

export const NEW_OBJECTS = {
  Box: (side: number): SceneObject => ({ shape: "box", size: [side, side, side], clippable: true }),
  Cylinder: (side: number): SceneObject => ({
    shape: "cylinder",
    radius: side / 2,
    length: 2 * side,
    clippable: true,
  }),
  Sphere: (side: number): SceneObject => ({ shape: "sphere", radius: side / 2, clippable: true }),
  Duct: (side: number) => zone([5 * side, side / 2, side / 2], { duct: {}, costFactor: DUCT_FACTOR }),
  "Preferred zone": (side: number) => zone([4 * side, side, side], { costFactor: ZONE_FACTORS.preferred }),
  "Avoided zone": (side: number) => zone([2 * side, 2 * side, side], { costFactor: ZONE_FACTORS.avoided }),
  "Clip-free zone": (side: number) => zone([2 * side, 2 * side, side], { noClips: true }),
};
