// Section 4.4: a flat case before and after the minimum lengths.

import { generateScene, SIZES } from "../scenes.mjs";
import { shortestStretches } from "../stretches.mjs";
import { drawHarnesses } from "./drawing.mjs";
import { claims, describe, excess, percent, table, timeOf, verdict } from "./report.mjs";

const SCENE = { size: [50, 32, 1], cables: 10, seed: 4 };
const RULES = { minBranchSpacing: 120, minTerminalToBranch: 70 };
const WEIGHTS = Array.from({ length: 15 }, (_, i) => (i + 1) / 16);
const SHOWN = 0.5;
const SPATIAL_RULES = { minBranchSpacing: 70, minTerminalToBranch: 35 };

/** What the rules add to the best cost that `auto` finds. */
async function spatialCosts(route, limit) {
  const scene = generateScene(SIZES.B);
  const options = { method: "auto", weights: [0.3, 0.5, 0.8], iterations: 60 };
  const free = await route(scene, options, limit);
  const ruled = await route({ ...scene, rules: SPATIAL_RULES }, options, limit);
  const added = ruled.weights.map(({ best, bundleWeight, upperBound }, i) => {
    const share = percent(excess(upperBound, free.weights[i].upperBound), 1);
    return `${share} at weight ${bundleWeight}${keeps(ruled.candidates[best], SPATIAL_RULES) ? "" : " (broken)"}`;
  });
  const { minBranchSpacing, minTerminalToBranch } = SPATIAL_RULES;
  return `On the case of size B, rules of ${minBranchSpacing} mm and ${minTerminalToBranch} mm add ${added.join(", ")} to the best cost of \`auto\` in ${options.iterations} iterations. That run takes ${timeOf(ruled)} with them and ${timeOf(free)} without.`;
}

const keeps = (harness, rules) =>
  Object.entries(shortestStretches(harness)).every(([rule, least]) => least >= rules[rule] - 1e-6);

async function run({ route, figure }, { limit }) {
  const scene = generateScene(SCENE);
  const options = { method: "alpha", weights: WEIGHTS };
  const free = await route(scene, options, limit);
  const ruled = await route({ ...scene, rules: RULES }, options, limit);
  const best = ruled.candidates[ruled.weights[WEIGHTS.indexOf(SHOWN)].best];
  const both = Object.entries({ Before: best.unmended ?? best, After: best }).map(([title, harness]) => ({
    title,
    harness,
    cost: (1 - SHOWN) * harness.cableCost + SHOWN * harness.bundleCost,
    least: shortestStretches(harness),
    isKept: keeps(harness, RULES),
  }));
  const [before, after] = both;
  const length = (value) => (Number.isFinite(value) ? `${value.toFixed(0)} mm` : "none");
  const state = ({ isKept }) => (isKept ? "kept" : "broken");
  return [
    `The case has ${describe(scene)}. The rules ask for ${RULES.minBranchSpacing} mm between branch points, and ${RULES.minTerminalToBranch} mm from a connector to one. This is the best harness at weight ${SHOWN}. All ${WEIGHTS.length} weights take ${timeOf(free)} without the rules and ${timeOf(ruled)} with them.`,
    table(
      [
        "",
        "Cost",
        "Branch points",
        "Least between them",
        "Least to a connector",
        "Cable length",
        "Common length",
      ],
      both.map(({ title, cost, harness, least }) => [
        title,
        cost.toFixed(1),
        harness.branchPoints.length,
        ...[least.minBranchSpacing, least.minTerminalToBranch, harness.cableLength, harness.commonLength].map(
          length,
        ),
      ]),
    ),
    figure("lengths", "A flat harness before and after the minimum lengths", drawHarnesses(scene, both)),
    claims([
      [
        "Moving or removing branch points meets both lengths",
        "shown in a picture",
        `${state(before)} before and ${state(after)} after, for ${percent(excess(after.cost, before.cost))} more cost`,
        verdict(before.isKept || ruled.cutOff ? undefined : after.isKept),
      ],
    ]),
    await spatialCosts(route, limit),
  ];
}

export const lengths = {
  run,
  settings: { full: { budget: 25, limit: 15 }, quick: { budget: 15, limit: 8 } },
};
