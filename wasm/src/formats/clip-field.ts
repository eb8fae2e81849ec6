import type { Scene } from "../scene.js";
import { millimetresPer } from "./units.js";

/** What finishing takes for `maxClipHeight`, above the clearance. */
const USUAL_CLIP_MM = 40;

/** A cost field under which a way along a clippable surface, within a clip's reach, is worth a long way round. */
export function clipField({ units = "mm", clearance = 0, rules }: Scene): { range: number; penalty: number } {
  const reach = rules?.maxClipHeight ?? clearance + USUAL_CLIP_MM / millimetresPer(units);
  return { range: Number((2 * reach).toPrecision(2)), penalty: 4 };
}
