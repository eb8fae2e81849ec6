import { millimetresPer } from "./formats/units.js";
import type { Cable, Scene } from "./scene.js";
import { BUNDLE_FACTOR, CABLE_DIAMETER_MILLIMETRES } from "./scene-facts.js";

/** The cable's own, or the default in the scene's unit. */
export function cableDiameter({ units }: Pick<Scene, "units">, cable?: Pick<Cable, "diameter">): number {
  return cable?.diameter ?? CABLE_DIAMETER_MILLIMETRES / millimetresPer(units ?? "mm");
}

/** Of these cables side by side. A network's bundles come with theirs. */
export function bundleDiameter(diameters: readonly number[]): number {
  const root = Math.sqrt(diameters.reduce((sum, diameter) => sum + diameter * diameter, 0));
  return diameters.length > 1 ? BUNDLE_FACTOR * root : root;
}
