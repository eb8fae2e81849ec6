import { millimetresPer } from "./formats/units.js";
import type { Cable, Scene, Waypoint } from "./scene.js";
import {
  BUNDLE_FACTOR,
  CABLE_DIAMETER_MILLIMETRES,
  GROMMET_BORE_MILLIMETRES,
  GROMMET_LENGTH_MILLIMETRES,
} from "./scene-facts.js";

/** The cable's own, or the default in the scene's unit. */
export function cableDiameter({ units }: Pick<Scene, "units">, cable?: Pick<Cable, "diameter">): number {
  return cable?.diameter ?? CABLE_DIAMETER_MILLIMETRES / millimetresPer(units ?? "mm");
}

/** The grommet's own, or the defaults in the scene's unit. */
export function grommetSize(
  { units }: Pick<Scene, "units">,
  { bore, length }: Pick<Waypoint, "bore" | "length"> = {},
): { bore: number; length: number } {
  const unit = millimetresPer(units ?? "mm");
  return {
    bore: bore ?? GROMMET_BORE_MILLIMETRES / unit,
    length: length ?? GROMMET_LENGTH_MILLIMETRES / unit,
  };
}

/** Of these cables side by side. A network's bundles come with theirs. */
export function bundleDiameter(diameters: readonly number[]): number {
  const root = Math.sqrt(diameters.reduce((sum, diameter) => sum + diameter * diameter, 0));
  return diameters.length > 1 ? BUNDLE_FACTOR * root : root;
}
