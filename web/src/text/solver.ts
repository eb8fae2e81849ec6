/** The solver's terms in plain words. */

import type { Method, StopReason } from "loomwright";
import { formatPercent } from "./numbers.js";

export const METHOD_WORDS: Record<Method, { name: string; about: string }> = {
  auto: { name: "Auto", about: "Loomwright's own solver. In idle time it tries other weights." },
  hrh: {
    name: "HRH",
    about:
      "The paper's local search: it reroutes one cable or branch at a time. Quick, but it proves nothing.",
  },
  shrh: {
    name: "SHRH",
    about: "The paper's subgradient method: it raises a lower bound, and starts local searches on the way.",
  },
  alpha: {
    name: "α-SPHRH",
    about: "The paper's quicker method: local searches that start from several nearly shortest paths.",
  },
  pso: {
    name: "PSO",
    about: "The paper's rival: a swarm that moves branch points at random. It proves nothing.",
  },
  exact: {
    name: "Exact",
    about: "The paper's model, solved by HiGHS to a proven optimum. For small scenes only.",
  },
};

export const STOP_WORDS: Record<StopReason, string> = {
  gap: "Finished: the bounds have met.",
  rules:
    "Finished: the bounds met, but keeping the minimum lengths, the gaps' bores and your decisions costs more than they know of.",
  stagnation: "Finished: the lower bound stopped rising.",
  localOptimum: "Finished: no single move improves it.",
  iterations: "Stopped at the iteration limit.",
  effort: "Stopped at the limit on effort.",
  timeLimit: "Stopped at the time limit.",
  memory: "Stopped: going on needs more memory.",
  cancelled: "Stopped before it had finished.",
  candidates: "Finished: there are enough candidates.",
  relaxation: "Finished: the LP relaxation is solved.",
};

export function stopWords(reason: StopReason, method: Method): string {
  // The exact method never stagnates: its bound has met an optimum that the minimum lengths then changed.
  if (method === "exact" && reason === "stagnation")
    return "Finished: the optimum is proven, but had to be mended.";
  if (method === "pso" && reason === "iterations") return "Finished: that was the last generation.";
  return STOP_WORDS[reason];
}

/** Below this, the bounds differ by rounding alone. */
const CLOSED_GAP = 1e-6;

export function describeGap(lower: number | null, upper: number, hasBounds: boolean): [string, string] {
  if (lower === null && !hasBounds)
    return ["No proof", "This method can't tell how far it is from the best."];
  if (lower !== null && upper - lower <= CLOSED_GAP * lower)
    return ["Proven best", "No harness on this grid costs less."];
  if (!lower) return ["No bound yet", "The solver has yet to prove how good this is."];
  return [`Within ${formatPercent((upper - lower) / lower)}`, "of the best possible harness on this grid."];
}
