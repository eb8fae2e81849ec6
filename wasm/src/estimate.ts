import { inputError } from "./error.js";
import { dominates } from "./front.js";
import type { Candidate, Result, WeightResult } from "./result.js";
import type { Vec3 } from "./scene.js";

/** What a result says about one bundle weight, solved or not. */
export interface Estimate<Point = Vec3> {
  /** The best of the known harnesses at this weight. */
  candidate: Candidate<Point>;
  /** Its index in `candidates`. */
  best: number;
  upperBound: number;
  /** Proven. `null` unless this weight has a bound, or lies between two that have. */
  lowerBound: number | null;
}

/** The optimum is a minimum of functions that are linear in the weight, so it lies above every chord. */
function highestChord(weights: readonly WeightResult[], weight: number): number | null {
  let highest: number | null = null;
  for (const left of weights) {
    if (left.lowerBound === null || left.bundleWeight > weight) continue;
    for (const right of weights) {
      if (right.lowerBound === null || right.bundleWeight < weight) continue;
      const span = right.bundleWeight - left.bundleWeight;
      const share = span > 0 ? (weight - left.bundleWeight) / span : 0;
      const bound = (1 - share) * left.lowerBound + share * right.lowerBound;
      if (highest === null || bound > highest) highest = bound;
    }
  }
  return highest;
}

/** The best known harness and both bounds at any weight, with no solving. `null` before the first routing. */
export function estimateAt<Point = Vec3>(
  snapshot: Pick<Result<Point>, "weights" | "candidates">,
  weight: number,
): Estimate<Point> | null {
  if (!(weight >= 0 && weight <= 1)) throw inputError(`A bundle weight is from 0 to 1, not ${weight}.`);
  let best = -1;
  let upperBound = Number.POSITIVE_INFINITY;
  const anyKeepsRules = snapshot.candidates.some(({ violations }) => !violations?.length);
  for (const [index, one] of snapshot.candidates.entries()) {
    if (anyKeepsRules && one.violations?.length) continue;
    const cost = (1 - weight) * one.cableCost + weight * one.bundleCost;
    const leader = snapshot.candidates[best];
    // At weights 0 and 1 many harnesses tie, and the other cost decides.
    const wins = !leader || dominates(one, leader) || (cost < upperBound && !dominates(leader, one));
    if (wins) [best, upperBound] = [index, cost];
  }
  const candidate = snapshot.candidates[best];
  if (!candidate) return null;
  const chord = highestChord(snapshot.weights, weight);
  return { candidate, best, upperBound, lowerBound: chord === null ? null : Math.min(chord, upperBound) };
}
