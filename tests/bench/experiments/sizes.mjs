// Section 4.3: cases of the sizes of A to C, over ten weights.

import { generateScene, SIZES } from "../scenes.mjs";
import { plot } from "./plot.mjs";
import { claims, excess, gapOf, METHOD_NAMES, marked, range, table, timeOf, verdict } from "./report.mjs";

const WEIGHTS = Array.from({ length: 10 }, (_, i) => (i + 1) / 20);

/** Limits are in seconds of the full mode. */
const CASES = {
  A: {
    limits: { shrh: 90, alpha: 5, auto: 4 },
    paper: { shrh: ["19 s", 12, "0% to 0.36%"], alpha: ["7 s", 9, ""] },
  },
  B: {
    limits: { shrh: 45, alpha: 8, auto: 6 },
    paper: { shrh: ["222 s", 91, "0.01% to 3.97%"], alpha: ["39 s", 19, ""] },
  },
  C: {
    limits: { alpha: 40, auto: 15, shrh: 35 },
    paper: { shrh: ["115 min", 446, "0.01% to 11.90%"], alpha: ["8 min", 49, ""] },
  },
};

const excessOver = (run, base) =>
  run.weights.map(({ upperBound }, i) => excess(upperBound, base.weights[i].upperBound));

function row(name, method, runs, share) {
  const run = runs[method];
  const [paperTime = "", paperCount = "", paperGap = ""] = CASES[name].paper[method] ?? [];
  const topologies = new Set(run.candidates.map(({ topology }) => topology)).size;
  return [
    name,
    METHOD_NAMES[method],
    `${timeOf(run)} (${Number((CASES[name].limits[method] * share).toFixed(1))} s)`,
    paperTime,
    marked(`${run.candidates.length} (${topologies})`, run.cutOff),
    paperCount,
    method === "alpha" ? "" : marked(range(run.weights.map(gapOf)), run.cutOff),
    paperGap,
    method === "shrh" ? "" : marked(range(excessOver(run, runs.shrh)), run.cutOff || runs.shrh.cutOff),
  ];
}

const bestBound = ({ shrh, auto }, i) => Math.max(shrh.weights[i].lowerBound, auto.weights[i].lowerBound);

function panel([name, runs]) {
  const { shrh, alpha, auto } = runs;
  const line = (title, run, field, dashed) => ({
    name: title,
    dashed,
    points: run.weights.map((weight, i) => ({
      x: weight.bundleWeight,
      y: 100 * excess(weight[field], bestBound(runs, i)),
      cutOff: weight.stopped === "timeLimit",
    })),
  });
  const series = [
    line("SHRH", shrh, "upperBound"),
    line("α-SPHRH", alpha, "upperBound"),
    line("auto", auto, "upperBound"),
    line("SHRH, lower bound", shrh, "lowerBound", true),
  ];
  return { title: `Size ${name}`, xTitle: "bundle weight", yTitle: "% above the best lower bound", series };
}

/** `test` gives `undefined` for a case that can't decide the claim. */
function claim(text, paper, results, test) {
  const outcomes = results.map(([name, runs]) => ({ name, holds: test(runs) }));
  const said = (holds, words) => {
    const names = outcomes.filter((outcome) => outcome.holds === holds).map(({ name }) => name);
    return names.length > 0 ? `${words} ${names.join(", ")}` : [];
  };
  const decided = outcomes.filter(({ holds }) => holds !== undefined);
  const here = [said(true, "true for"), said(false, "false for"), said(undefined, "cut off for")]
    .flat()
    .join("; ");
  return [text, paper, here, verdict(decided.length > 0 ? decided.every(({ holds }) => holds) : undefined)];
}

async function run({ route, figure }, { share }) {
  const results = [];
  for (const [name, { limits }] of Object.entries(CASES)) {
    const scene = generateScene(SIZES[name]);
    const runs = {};
    for (const [method, limit] of Object.entries(limits))
      runs[method] = await route(scene, { method, weights: WEIGHTS }, limit * share);
    results.push([name, runs]);
  }
  // A run that was cut off could only have gained candidates, and lowered its costs to the lower bound at most.
  const hasFewer = ({ shrh, alpha }) => {
    const fewer = alpha.candidates.length < shrh.candidates.length;
    return (fewer ? alpha : shrh).cutOff ? undefined : fewer;
  };
  const isNearShrh = (runs) => {
    const { shrh, alpha } = runs;
    const isWithin = (costAt) =>
      alpha.weights.every(({ upperBound }, i) => excess(upperBound, costAt(i)) <= 0.02);
    if (!isWithin((i) => shrh.weights[i].upperBound)) return alpha.cutOff ? undefined : false;
    return !shrh.cutOff || isWithin((i) => bestBound(runs, i)) || undefined;
  };
  const isQuicker = ({ shrh, alpha }) => {
    const quicker = alpha.seconds < shrh.seconds;
    return (quicker ? alpha : shrh).cutOff ? undefined : quicker;
  };
  const isNearOptimal = ({ shrh }) =>
    shrh.weights.every((weight) => gapOf(weight) <= 0.01) || (shrh.cutOff ? undefined : false);
  return [
    table(
      [
        "Size",
        "Method",
        "Time (limit)",
        "Paper",
        "Candidates (topologies)",
        "Paper",
        "Duality gaps",
        "Paper",
        "Cost above the SHRH's",
      ],
      results.flatMap(([name, runs]) =>
        Object.keys(METHOD_NAMES).map((method) => row(name, method, runs, share)),
      ),
    ),
    figure(
      "sizes",
      "Each method's best cost over the weight, relative to the best lower bound",
      plot(results.map(panel)),
    ),
    claims([
      claim("The α-SPHRH is quicker than the SHRH", "A, B, C", results, isQuicker),
      claim("It gives fewer candidates", "A, B, C", results, hasFewer),
      claim("Its costs are at most slightly worse: within 2%", "A, B, C", results, isNearShrh),
      claim("The SHRH proves every weight near-optimal: within 1%", "A", results.slice(0, 1), isNearOptimal),
    ]),
  ];
}

export const sizes = {
  run,
  settings: { full: { budget: 233, share: 1 }, quick: { budget: 52, share: 0.2 } },
};
