/** Which candidates a result file lists, where all would make it too large. */

import { withFront } from "../front.js";
import type { Candidate, Result } from "../result.js";

export const USUAL_RESULT_MEGABYTES = 8;

type Any = Candidate<unknown>;

const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** Each next is the furthest from all that came before, so that any first few span the front. */
function spreadOut(front: readonly Any[], taken: readonly Any[]): Any[] {
  const span = (key: "cableCost" | "bundleCost"): number => {
    const costs = [...front, ...taken].map((one) => one[key]);
    return Math.max(...costs) - Math.min(...costs) || 1;
  };
  const [across, up] = [span("cableCost"), span("bundleCost")];
  const apart = (a: Any, b: Any): number =>
    Math.hypot((a.cableCost - b.cableCost) / across, (a.bundleCost - b.bundleCost) / up);
  const left = front.map((one) => ({ one, room: Math.min(...taken.map((other) => apart(one, other))) }));
  const order: Any[] = [];
  while (left.length > 0) {
    const next = left.reduce((a, b) => (b.room > a.room ? b : a));
    left.splice(left.indexOf(next), 1);
    order.push(next.one);
    for (const entry of left) entry.room = Math.min(entry.room, apart(entry.one, next.one));
  }
  return order;
}

/** The front, and then what is nearest to the best at some weight. Those that break rules come last. */
function mostUsefulFirst({ weights, candidates }: Result<unknown>, best: readonly Any[]): Any[] {
  const others = candidates.filter((one) => !best.includes(one));
  const leads = ({ pareto, violations }: Any): boolean => pareto && violations.length === 0;
  const nearness = ({ cableCost, bundleCost }: Any): number =>
    Math.max(
      ...weights.map(
        ({ bundleWeight: w, upperBound }) => upperBound / ((1 - w) * cableCost + w * bundleCost) || 1,
      ),
    );
  const rest = others
    .filter((one) => !leads(one))
    .map((one) => ({ one, breaks: Math.sign(one.violations.length), near: nearness(one) }))
    .sort((a, b) => a.breaks - b.breaks || b.near - a.near);
  return [...spreadOut(others.filter(leads), best), ...rest.map(({ one }) => one)];
}

/** The result with the best at each weight, whatever their size, and as many others as fit. */
export function listedWithin(result: Result<unknown>, megabytes: number): Result<unknown> {
  const { weights, candidates } = result;
  const best = candidates.filter((_, index) => weights.some((weight) => weight.best === index));
  const kept = new Set(best);
  // The time's digits must not decide what is listed, so the longest number stands in for it.
  const head = { ...result, seconds: Number.MAX_VALUE, unlisted: candidates.length, candidates: best };
  let bytes = bytesOf(head);
  for (const candidate of mostUsefulFirst(result, best)) {
    bytes += bytesOf(candidate) + 1;
    if (bytes > 1e6 * megabytes) break;
    kept.add(candidate);
  }
  if (kept.size === candidates.length) return result;
  const listed = candidates.filter((one) => kept.has(one));
  return {
    ...result,
    weights: weights.map((weight) => ({ ...weight, best: listed.indexOf(candidates[weight.best] as Any) })),
    candidates: withFront(listed),
    unlisted: candidates.length - listed.length,
  };
}
