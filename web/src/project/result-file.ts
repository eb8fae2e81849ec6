import { type Candidate, estimateAt, type Result, resultOf, type Snapshot, withFront } from "loomwright";
import { isSame } from "./figures.js";

/** The solver's result, with the harness on show among its candidates and an entry for the slider's weight. */
export function resultWith(snapshot: Snapshot, shown: Candidate, weight: number, held: boolean): Result {
  const { inHand, ...result } = resultOf(snapshot);
  const isListed = result.candidates.some((candidate) => isSame(candidate, shown));
  const id = 1 + Math.max(...result.candidates.map((candidate) => candidate.id));
  const topology = 1 + Math.max(...result.candidates.map((candidate) => candidate.topology));
  const all = isListed ? result.candidates : [...result.candidates, { ...shown, id, topology }];
  const candidates = withFront(all);

  const unsolved = {
    bundleWeight: weight,
    lowerBound: null,
    upperBound: 0,
    best: 0,
    iterations: 0,
    stopped: null,
  };
  const isSolved = result.weights.some(({ bundleWeight }) => bundleWeight === weight);
  const weights = [...result.weights, ...(isSolved ? [] : [unsolved])].map((entry) => {
    const known = estimateAt({ weights: result.weights, candidates }, entry.bundleWeight);
    if (!known || (isListed && entry !== unsolved)) return entry;
    const { best, upperBound, lowerBound } = known;
    return { ...entry, best, upperBound, lowerBound: entry.lowerBound ?? lowerBound };
  });
  return {
    ...result,
    weights,
    candidates,
    ...(held && { held: all.findIndex((one) => isSame(one, shown)) }),
  };
}
