/** Comparisons of costs, in which rounding decides nothing. They are the core's. */

import type { Candidate } from "./result.js";

type Costs = Pick<Candidate, "cableCost" | "bundleCost">;

/** Of a cost. Sums of the same edges in another order differ by far less. */
const ROUNDING = 1e-9;

/** Below 0 where the first is lower, and 0 where they differ by rounding alone. */
export function compareCosts(one: number, other: number): number {
  return Number(other < one * (1 - ROUNDING)) - Number(one < other * (1 - ROUNDING));
}

/** Whether `one` is as good in both costs and better in one. */
export function dominates(one: Costs, other: Costs): boolean {
  const cable = compareCosts(one.cableCost, other.cableCost);
  const bundle = compareCosts(one.bundleCost, other.bundleCost);
  return Math.max(cable, bundle) <= 0 && Math.min(cable, bundle) < 0;
}

/** Copies of these candidates, with `pareto` as it is among them. */
export function withFront<One extends Costs>(candidates: readonly One[]): (One & { pareto: boolean })[] {
  return candidates.map((one) => ({ ...one, pareto: !candidates.some((other) => dominates(other, one)) }));
}
