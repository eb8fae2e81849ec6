/** How the bounds have moved at each weight. */

import { estimateAt, type Snapshot } from "loomwright";
import { owned } from "../platform/owned.js";

export interface Sample {
  iteration: number;
  lower: number | null;
  upper: number;
}

export const MOST_SAMPLES = 400;

const [history, setHistory] = owned<ReadonlyMap<number, readonly Sample[]>>(new Map());

export { history };
export const forgetHistory = (): void => setHistory(new Map());

/** Keeps one sample for each iteration, and thins them by half when there are too many. */
export function withSample(samples: readonly Sample[], sample: Sample): readonly Sample[] {
  const last = samples.at(-1);
  if (last?.iteration === sample.iteration) {
    return last.lower === sample.lower && last.upper === sample.upper ? samples : samples.with(-1, sample);
  }
  const kept = samples.length < MOST_SAMPLES ? samples : samples.filter((_, index) => index % 2 === 0);
  return [...kept, sample];
}

/** What the solver did while the page was busy. It comes before `record`, once for each snapshot. */
export function recordTrail({ trail }: Snapshot): void {
  const next = new Map(history.peek());
  for (const { bundleWeight, iterations, lowerBound, upperBound } of trail) {
    const samples = next.get(bundleWeight) ?? [];
    // Other weights may have given this one a better bound than its own.
    const lower = lowerBound === null ? null : Math.max(lowerBound, samples.at(-1)?.lower ?? 0);
    next.set(bundleWeight, withSample(samples, { iteration: iterations, lower, upper: upperBound }));
  }
  setHistory(next);
}

export function record(snapshot: Snapshot, currentWeight: number): void {
  const next = new Map(history.peek());
  const add = (weight: number, sample: Sample) =>
    next.set(weight, withSample(next.get(weight) ?? [], sample));
  for (const { bundleWeight, iterations, lowerBound, upperBound } of snapshot.weights) {
    if (bundleWeight === currentWeight) continue;
    add(bundleWeight, { iteration: iterations, lower: lowerBound, upper: upperBound });
  }
  // The current weight's plot agrees with its read-outs, which draw on other weights' bounds too.
  const known = estimateAt(snapshot, currentWeight);
  const iteration = snapshot.weights.find((entry) => entry.bundleWeight === currentWeight)?.iterations ?? 0;
  if (known) add(currentWeight, { iteration, lower: known.lowerBound, upper: known.upperBound });
  setHistory(next);
}
