import { createEngine } from "loomwright";
import { cutList, glb, kbl } from "loomwright/export";
import { afterAll, beforeAll, expect, test } from "vitest";
import { distance, lengthOf, tightestRadius } from "./support/measure-detail.js";
import { floorScene, piercings, sharpestTurn } from "./support/parts.js";

let engine;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
});
afterAll(() => engine.close());

async function finished(scene, weight = 0.5, options = {}) {
  const { candidates, weights } = await engine.route(scene, { weights: [weight], iterations: 10 });
  const candidate = candidates[weights[0].best];
  return { candidate, detail: await engine.detail(scene, candidate, options) };
}

const seeds = (count) => Array.from({ length: count }, (_, at) => at + 1);
const rulesBroken = ({ violations }) =>
  violations.map(({ rule }) => rule).filter((rule) => !/clip/i.test(rule));

test.each(seeds(24))("no centre line passes through a solid, whatever else must give: %i", async (seed) => {
  const scene = floorScene(seed, { rough: true });
  const { detail } = await finished(scene);
  expect(
    detail.bundles.flatMap(({ points, sagged }) =>
      [points, sagged].flatMap((line) => piercings(scene, line)),
    ),
  ).toEqual([]);
  expect(sharpestTurn(detail) > 120).toBe(rulesBroken(detail).includes("fold"));
});

test.each(seeds(12))(
  "finishing adds a fifth at most to the routed cable, and says how much: %i",
  async (seed) => {
    const { candidate, detail } = await finished(floorScene(seed));
    const cable = detail.bundles.reduce(
      (sum, { points, cables }) => sum + lengthOf(points) * cables.length,
      0,
    );
    expect(cable / candidate.cableLength).toBeLessThan(1.2);
    expect(detail.routedLengths).toEqual(candidate.network.cableLengths);
    expect(detail.totals.stretch).toBeCloseTo(cable / detail.totals.routedCableLength, 9);
    expect(sharpestTurn(detail)).toBeLessThanOrEqual(120);
  },
);

test("a clip that is out of reach is a violation, and the height that it names mends it", async () => {
  const scene = {
    objects: [{ shape: "box", position: [300, 0, -1], size: [900, 400, 2], clippable: true }],
    connectors: [0, 600].map((x) => ({ id: `J${x}`, position: [x, 0, 250] })),
    cables: [{ id: "W", from: "J0", to: "J600" }],
  };
  const { detail } = await finished(scene);
  expect(detail.cableLengths.W).toBeLessThan(610);
  expect(detail.violations).toMatchObject([{ rule: "clipSpacing" }]);
  const mended = await finished({
    ...scene,
    rules: { maxClipHeight: 1.05 * detail.violations[0].clipHeight },
  });
  expect(mended.detail.violations).toEqual([]);
});

test("the grid's box is no wall for a bend, and a cable that grows by over a third is warned of", async () => {
  const scene = {
    connectors: [0, 120].map((y) => ({ id: `J${y}`, position: [0, y, 0], direction: [1, 0, 0] })),
    cables: [{ id: "W", from: "J0", to: "J120", diameter: 7 }],
  };
  const { detail } = await finished(scene);
  expect(tightestRadius(detail.bundles[0].points)).toBeGreaterThanOrEqual(42);
  expect(detail.warnings).toMatchObject([
    { cable: "W", stretch: expect.closeTo(detail.cableLengths.W / 120, 1) },
  ]);
});

test("a short wire isn't dragged along a trunk and back", async () => {
  const scene = {
    connectors: [
      { id: "A", position: [0, 0, 0] },
      { id: "B", position: [0, 26, 0] },
      { id: "Far", position: [900, 13, 0] },
    ],
    cables: [
      { id: "Jumper", from: "A", to: "B", diameter: 1.5 },
      ...seeds(12).map((at) => ({ id: `W${at}`, from: at % 2 ? "A" : "B", to: "Far", diameter: 5 })),
    ],
  };
  const { detail } = await finished(scene, 0.9);
  expect(detail.cableLengths.Jumper).toBeLessThan(40);
});

test("cables between all of three bundles meet in a T or a Y", async () => {
  const places = { A: [0, 0, 0], B: [900, 0, 0], C: [450, 700, 0] };
  const scene = {
    connectors: Object.entries(places).map(([id, position]) => ({ id, position })),
    cables: ["AB", "BC", "CA"].map((id) => ({ id, from: id[0], to: id[1], diameter: 8 })),
  };
  const { detail } = await finished(scene, 0.95);
  expect([detail.bundles.length, detail.totals.loops]).toEqual([3, 0]);
  expect(sharpestTurn(detail)).toBeLessThanOrEqual(120);
  expect(detail.branchPoints[0].foldedCables).toEqual([]);
  expect(rulesBroken(detail)).toEqual([]);

  const triangle = await finished(scene, 0);
  expect([triangle.candidate.network.loops, triangle.detail.totals.loops]).toEqual([1, 1]);
  expect(cutList(scene, triangle.candidate, triangle.detail)).toMatch(/Closed loops\r\nAB,.*,1\r\n/);
  expect(kbl(scene, triangle.candidate, triangle.detail)).toContain("Closed loops: 1");
});

test("a large harness reports its progress, is the same on one thread, and its exports are thinned", async () => {
  const at = (index) => [(index * 613) % 2000, (index * 389) % 900, (index * 211) % 500];
  const scene = {
    connectors: seeds(140).map((index) => ({ id: `J${index}`, position: at(index) })),
    cables: seeds(120).map((index) => ({
      id: `W${index}`,
      from: `J${index}`,
      to: `J${1 + ((index + 57) % 140)}`,
    })),
  };
  const { candidates } = await engine.route(scene, { weights: [0], iterations: 1 });
  const detail = await engine.detail(scene, candidates[0]);
  expect(detail.bundles.length).toBeGreaterThan(200);

  const single = await createEngine({ threads: 1 });
  const shares = [];
  expect(await single.detail(scene, candidates[0], { onProgress: (share) => shares.push(share) })).toEqual(
    detail,
  );
  single.close();
  expect(shares.length).toBeGreaterThan(0);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));

  const points = detail.bundles.flatMap((bundle) => bundle.points);
  const written = kbl(scene, candidates[0], detail).match(/<Cartesian_point /g).length;
  expect(written).toBeLessThan(points.length / 4);
  expect(glb(scene, candidates[0], detail).length).toBeLessThan(250 * points.length);
  expect(distance(points[0], points[1])).toBeLessThanOrEqual(detail.bundles[0].minBendRadius / 4);
});
