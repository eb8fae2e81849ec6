import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateScene } from "../bench/scenes.mjs";
import { shortestStretches } from "../bench/stretches.mjs";
import { loomwright, ROOT, scratchFolder, startNode } from "./support/processes.js";
import { withoutTiming } from "./support/scenes.js";

const scratch = scratchFolder();
const rules = { minBranchSpacing: 70, minTerminalToBranch: 35 };

async function routeWithRules(scene, ...flags) {
  const path = scratch.write("ruled.json", { ...scene, rules });
  const run = await loomwright(["route", path, "--weights", "0.3,0.5,0.8", "--iterations", "20", ...flags]);
  expect(run.status, run.stderr).toBe(0);
  return { path, result: JSON.parse(run.stdout) };
}

const keepsRules = (harness) =>
  Object.entries(shortestStretches(harness)).every(([rule, least]) => least >= rules[rule] - 1e-9);

function expectMended({ weights, candidates }, mostExtraCost) {
  for (const { best, bundleWeight, upperBound } of weights) {
    const { unmended } = candidates[best];
    expect(keepsRules(candidates[best])).toBe(true);
    expect(keepsRules(unmended)).toBe(false);
    const routes = Object.values(candidates[best].routes);
    const ends = new Set(routes.flatMap((route) => [`${route[0]}`, `${route.at(-1)}`]));
    expect(routes.flatMap((route) => route.slice(1, -1)).filter((point) => ends.has(`${point}`))).toEqual([]);
    const before = (1 - bundleWeight) * unmended.cableCost + bundleWeight * unmended.bundleCost;
    expect(upperBound / before - 1).toBeLessThan(mostExtraCost);
  }
  for (const candidate of candidates) expect(candidate.violations.length === 0).toBe(keepsRules(candidate));
}

test("no stretch of a best harness is too short, and threads change nothing", async () => {
  const scene = generateScene({ size: [30, 11, 5], cables: 7 });
  const { result } = await routeWithRules(scene, "--threads", "2");
  expectMended(result, 0.25);
  const alone = await routeWithRules(scene, "--threads", "1");
  expect(withoutTiming(alone.result)).toEqual(withoutTiming(result));
});

test("nor on the reference scene of size B, whose connectors are crowded", async ({ skip }) => {
  const shared = (path) => join(ROOT, "../shared", path);
  skip(!existsSync(shared("scenes/size-b.json")), "the reference scenes are absent");
  const { path, result } = await routeWithRules(
    JSON.parse(readFileSync(shared("scenes/size-b.json"), "utf8")),
  );
  // Each of its 34 connectors needs a stub of its own, since no cable may run through one.
  expectMended(result, 0.25);
  const check = await startNode([shared("yardstick/check.mjs"), path, scratch.write("result.json", result)])
    .ended;
  expect(check.status, check.stdout).toBe(0);
});
