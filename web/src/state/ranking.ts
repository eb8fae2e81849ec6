/** The candidates in the order of the list: one group for each topology, by cost or as finished. */

import { effect } from "@preact/signals";
import { type Candidate, compareCosts, type Detail } from "loomwright";
import { owned } from "../platform/owned.js";
import { costAt } from "../project/figures.js";
import { detailOf } from "./details.js";
import { isFinishing, mayFinish } from "./finishing.js";
import { routed } from "./solver.js";

/** The best of a topology first, then those that differ from it by small shifts. */
export type Group = [best: Candidate, ...shifted: Candidate[]];

/** Harnesses that keep the minimum lengths come first, and then the cheapest at this weight. */
export function groupByTopology(candidates: readonly Candidate[], weight: number): Group[] {
  const breaksRules = ({ violations }: Candidate) => Number(violations.length > 0);
  const groups = new Map<number, Group>();
  for (const candidate of candidates.toSorted(
    (a, b) =>
      breaksRules(a) - breaksRules(b) ||
      compareCosts(costAt(a, weight), costAt(b, weight)) ||
      Number(b.pareto) - Number(a.pareto),
  )) {
    if (!groups.get(candidate.topology)?.push(candidate)) groups.set(candidate.topology, [candidate]);
  }
  return [...groups.values()];
}

/** `null` where finishing was refused. */
export type Totals = Detail["totals"] | null;

/** The slider's trade-off, in true lengths. */
export function finishedLength({ cableLength, bundleLength }: Detail["totals"], weight: number): number {
  return (1 - weight) * cableLength + weight * bundleLength;
}

/** Fewest violations first, then the shortest. Those that have yet to be finished keep their order, at the end. */
export function rankAsFinished(
  candidates: readonly Candidate[],
  totalsOf: (candidate: Candidate) => Totals | undefined,
  weight: number,
): Candidate[] {
  return candidates.toSorted((first, second) => {
    const [a, b] = [totalsOf(first), totalsOf(second)];
    if (!a || !b) return Number(!a) - Number(!b);
    return a.violations - b.violations || finishedLength(a, weight) - finishedLength(b, weight);
  });
}

/** By routed scene, since an edit that leaves the candidates alone can still change how they finish. */
const totals = new WeakMap<Candidate, { key: string | undefined; totals: Totals }>();
const [totalsKnown, setTotalsKnown] = owned(0);

export function totalsOf(candidate: Candidate): Totals | undefined {
  const known = totalsKnown.value > 0 ? totals.get(candidate) : undefined;
  return known?.key === routed.value?.key ? known?.totals : undefined;
}

/** Finishes a candidate for its totals, whenever the harness on show doesn't need the solver. Returns a stop. */
export function measureFinished(candidate: Candidate): () => void {
  return effect(() => {
    if (!routed.value || !mayFinish.value || isFinishing.value) return;
    const stop = new AbortController();
    const note = (found: Totals) => {
      if (stop.signal.aborted) return;
      totals.set(candidate, { key: routed.peek()?.key, totals: found });
      setTotalsKnown(totalsKnown.peek() + 1);
    };
    detailOf(candidate, routed.value, stop.signal).then(
      (detail) => note(detail.totals),
      () => note(null),
    );
    return () => stop.abort();
  });
}
