import { REFERENCE_CAVEAT } from "../formats/reference.js";
import { millimetresPer } from "../formats/units.js";
import type { Result } from "../result.js";
import type { Scene } from "../scene.js";

/** The lengths of a designer's own layout beside those at the middle weight, where the scene holds such a layout. */
export function comparison(sceneText: string, { weights, candidates }: Result<unknown>): string[] {
  // Most scenes have none, and a large one is slow to parse.
  if (!/^\s*\{/.test(sceneText) || !sceneText.includes('"reference"')) return [];
  const { reference, units } = JSON.parse(sceneText) as Scene;
  const weight = weights[weights.length >> 1];
  const ours = weight && candidates[weight.best];
  if (!ours || !Number.isFinite(reference?.bundleLength)) return [];
  const metres = (length: number): string =>
    `${((length * millimetresPer(units ?? "mm")) / 1000).toFixed(2)} m`;
  const lengths = ({
    bundleLength = 0,
    cableLength,
  }: {
    bundleLength?: number;
    cableLength?: number;
  } = {}): string =>
    `${metres(bundleLength)} of bundles${cableLength ? ` and ${metres(cableLength)} of wire` : ""}`;
  return [
    `The designer's layout has ${lengths(reference)}. Ours, at weight ${weight.bundleWeight}, has ${lengths(ours)}.`,
    REFERENCE_CAVEAT,
  ];
}
