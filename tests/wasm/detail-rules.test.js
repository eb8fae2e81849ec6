// Finished harnesses, measured apart from the code that made them.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { clutteredScene, WORKSHOP_RULES } from "./support/cluttered-scene.js";
import { brokenRules, distance, distanceToObject, dot, heading, lengthOf } from "./support/measure-detail.js";
import { ROOT } from "./support/processes.js";

const engine = await createEngine();
afterAll(() => engine.close());

async function finish(scene) {
  const { weights, candidates } = await engine.route(scene, { method: "hrh", weights: [0.4] });
  return engine.detail(scene, candidates[weights[0].best]);
}

const reported = (detail, { id }) =>
  detail.violations.filter(({ bundle }) => bundle === id).map(({ rule }) => rule);

function expectShapes(scene, detail) {
  let sound = 0;
  for (const bundle of detail.bundles) {
    const broken = brokenRules(bundle, scene);
    expect(reported(detail, bundle)).toEqual(expect.arrayContaining(broken));
    if (broken.length === 0) sound++;
    const gaps = bundle.points.slice(1).map((point, i) => distance(point, bundle.points[i]));
    expect(Math.max(...gaps)).toBeLessThanOrEqual(bundle.minBendRadius / 4);
    expect(lengthOf(bundle.sagged) / lengthOf(bundle.points)).toBeCloseTo(1, 2);
  }
  return sound / detail.bundles.length;
}

/** Each cable's bundles join up from connector to connector, with no kink. */
function expectCables(scene, detail) {
  const placeOf = (id) => scene.connectors.find((connector) => connector.id === id).position;
  for (const { id, from, to } of scene.cables) {
    let [at, way, length] = [placeOf(from), undefined, 0];
    for (const name of detail.cableBundles[id]) {
      const { points } = detail.bundles.find((bundle) => bundle.id === name);
      const line = distance(points[0], at) === 0 ? points : points.toReversed();
      expect(line[0]).toEqual(at);
      const branch = detail.branchPoints.find(({ position }) => distance(position, at) === 0);
      const sign = branch?.foldedCables.includes(id) ? -1 : 1;
      if (way) expect(sign * dot(way, heading(line[0], line[1]))).toBeGreaterThan(0.99);
      [at, way, length] = [line.at(-1), heading(line.at(-2), line.at(-1)), length + lengthOf(line)];
    }
    expect(at).toEqual(placeOf(to));
    expect(detail.cableLengths[id]).toBeCloseTo(length, 6);
  }
}

function expectClipsAndLengths(scene, detail) {
  const { clipSpacing, branchToClip, minBranchSpacing, minTerminalToBranch } = scene.rules;
  for (const bundle of detail.bundles) {
    const { points, clips, from, to } = bundle;
    const stations = clips.map(({ position, foot, object }) => {
      expect(scene.objects[object].clippable).toBe(true);
      expect(distanceToObject(foot, scene.objects[object])).toBeLessThan(1e-9);
      expect(distance(position, foot)).toBeLessThanOrEqual(bundle.diameter / 2 + detail.rules.maxClipHeight);
      return lengthOf(points.slice(0, 1 + points.findIndex((point) => distance(point, position) === 0)));
    });
    const supports = [0, ...stations, lengthOf(points)];
    const gaps = supports.slice(1).map((along, i) => along - supports[i]);
    const branchGaps = [from.branchPoint && gaps[0], to.branchPoint && gaps.at(-1)].filter(Boolean);
    const clipGaps = gaps.slice(from.branchPoint ? 1 : 0, to.branchPoint ? -1 : undefined);
    const broken = {
      clipSpacing: Math.max(...clipGaps) > clipSpacing[1] || Math.min(...gaps.slice(1, -1)) < clipSpacing[0],
      clipBetweenBranches: branchGaps.length === 2 && clips.length === 0,
      branchToClip:
        clips.length > 0 && branchGaps.some((gap) => gap < branchToClip[0] || gap > branchToClip[1]),
      minBranchSpacing: branchGaps.length === 2 && supports.at(-1) < minBranchSpacing,
      minTerminalToBranch: branchGaps.length === 1 && supports.at(-1) < minTerminalToBranch,
    };
    expect(reported(detail, bundle)).toEqual(
      expect.arrayContaining(Object.keys(broken).filter((rule) => broken[rule])),
    );
  }
}

async function expectBuildable(scene) {
  const detail = await finish(scene);
  expect(expectShapes(scene, detail)).toBeGreaterThanOrEqual(0.95);
  expectCables(scene, detail);
  expectClipsAndLengths(scene, detail);
  expect(detail.violations.length).toBeLessThanOrEqual(detail.bundles.length / 8);
}

test.for([1, 2, 3, 4].flatMap((seed) => [false, true].map((hubs) => ({ seed, hubs }))))(
  "seed $seed, hubs $hubs: 95% of bundles keep their radius and room, and the rest are reported",
  ({ seed, hubs }) => expectBuildable(clutteredScene(seed, { hubs })),
);

test.for(["size-a", "size-b-hubs"])("so does %s", async (name, { skip }) => {
  const path = join(ROOT, "../shared/scenes", `${name}.json`);
  skip(!existsSync(path), `${name} is not beside the checkout`);
  await expectBuildable({ ...JSON.parse(readFileSync(path, "utf8")), rules: WORKSHOP_RULES });
});

test("under rules that can't be kept, all that is broken is reported", async () => {
  const scene = clutteredScene(5);
  scene.cables = scene.cables.slice(0, 5).map((cable) => ({ ...cable, diameter: 26 }));
  scene.rules = { ...WORKSHOP_RULES, bendRadiusFactor: 8, clipSpacing: [30, 60], maxClipHeight: 2 };
  const detail = await finish(scene);
  expect(expectShapes(scene, detail)).toBeLessThan(1);
  expectClipsAndLengths(scene, detail);
});
