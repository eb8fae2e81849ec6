/** The page's own geometry and wording, which need no browser. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { bundleDiameter } from "../../wasm/dist/index.js";
import { MEASURE_RAMP } from "../../web/src/scene/palette.ts";
import { MOST_SAMPLES, withSample } from "../../web/src/state/history.ts";
import { groupByTopology, rankAsFinished } from "../../web/src/state/ranking.ts";
import { formatPercent } from "../../web/src/text/numbers.ts";
import { packDiscs } from "../../web/src/view/harness/packing.ts";
import { shapeHarness } from "../../web/src/view/harness/shape.ts";

test("packed wires lie inside their bundle, and hardly overlap", () => {
  const wires = fc.array(fc.integer({ min: 16, max: 30 }), { minLength: 2, maxLength: 80 });
  const property = fc.property(wires, (diameters) => {
    const radius = bundleDiameter(diameters) / 2;
    const discs = diameters.map((diameter) => ({ x: 0, y: 0, radius: diameter / 2 }));
    packDiscs(discs, radius);
    const reach = discs.map((disc) => Math.hypot(disc.x, disc.y) + disc.radius);
    const apart = discs.flatMap((a, index) =>
      discs.slice(0, index).map((b) => Math.hypot(a.x - b.x, a.y - b.y) / (a.radius + b.radius)),
    );
    expect(Math.max(...reach)).toBeLessThanOrEqual(radius + 1e-9);
    // The rule of thumb leaves two or three wires less room than they need.
    expect(Math.min(...apart)).toBeGreaterThan(0.6);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("cables run from their connectors' true places, and lie on the side that they leave to", () => {
  const along = (from, to, y) =>
    Array.from({ length: (to - from) / 10 + 1 }, (_, at) => [from + 10 * at, y(at), 0]);
  const trunk = along(0, 50, () => 0);
  const [left, right] = [1, -1].map((side) => along(50, 80, (at) => side * 10 * at + 0));
  const [to, start] = [{ branchPoint: "P1" }, [-4, 0, 3]];
  const network = {
    branchPoints: [{ id: "P1", position: [50, 0, 0], bundles: ["B1", "B2", "B3"] }],
    bundles: [
      {
        id: "B1",
        cables: ["a", "b"],
        diameter: 3.4,
        points: [start, ...trunk],
        from: { connector: "J" },
        to,
      },
      { id: "B2", cables: ["a"], diameter: 2, points: left.toReversed(), from: { connector: "A" }, to },
      { id: "B3", cables: ["b"], diameter: 2, points: right, from: to, to: { connector: "B" } },
    ],
    cableBundles: { a: ["B1", "B2"], b: ["B3", "B1"] },
  };
  const wires = [
    { id: "a", start: [-4, 0, 3], end: [80, 30, 0], diameter: 2, color: 0 },
    { id: "b", start: [80, -30, 0], end: [-4, 0, 3], diameter: 2, color: 0 },
  ];
  const { cables, sleeves, branchPoints } = shapeHarness({ network, wires, cell: 10 });
  const centre = (ring) => [...cables.centres.subarray(3 * cables.sides * ring).subarray(0, 3)];

  wires.forEach(({ start, end }, index) => {
    const [first, after] = cables.firstRing.subarray(index);
    expect([centre(first), centre(after - 1)]).toEqual([start, end]);
    const rings = Array.from({ length: after - first }, (_, ring) => first + ring);
    const inTrunk = rings.find((ring) => centre(ring)[0] === 40);
    expect(Math.sign(cables.offsets[4 * cables.sides * inTrunk + 1])).toBe(index === 0 ? 1 : -1);
  });
  expect(sleeves.offsets[3]).toBeCloseTo(1.7);
  expect(branchPoints).toEqual([{ position: [50, 0, 0], radius: 1.7 }]);
});

test("a finished cable follows its bundles without a jump, at rest too, and a tight bend has the last colour", () => {
  const line = (x, y, dy, z = 0) =>
    Array.from({ length: 41 }, (_, at) => [x + at, y + (dy * at * at) / 1600, z]);
  const bundle = (id, cables, diameter, points) => ({
    id,
    cables,
    diameter,
    points,
    clips: [],
    minBendRadius: 6,
    from: id === "B1" ? { connector: "J" } : id === "B2" ? { connector: "A" } : { branchPoint: "P1" },
    to: id === "B3" ? { connector: "B" } : { branchPoint: "P1" },
    sagged: points.map(([x, y]) => [x, y, -Math.sin((Math.PI * x) / 80)]),
    bendRadii: points.map((_, at) => (id === "B3" && at === 17 ? 5 : 600)),
  });
  const detail = {
    branchPoints: [],
    bundles: [
      bundle("B1", ["a", "b"], 3.4, line(0, 0, 0)),
      bundle("B2", ["a"], 2, line(40, 0, 20).reverse()),
      bundle("B3", ["b"], 2, line(40, 0, -20)),
    ],
    cableBundles: { a: ["B1", "B2"], b: ["B3", "B1"] },
  };
  const wires = [
    { id: "a", start: [0, 0, 0], end: [80, 20, 0], diameter: 2, color: 0 },
    { id: "b", start: [80, -20, 0], end: [0, 0, 0], diameter: 2, color: 0 },
  ];
  const { cables } = shapeHarness({ wires, finish: { detail, atRest: true } });
  const read = (array, width, ring) => [...array.subarray(width * cables.sides * ring).subarray(0, 3)];
  wires.forEach(({ start, end }, index) => {
    const [first, after] = cables.firstRing.subarray(index);
    const rings = Array.from({ length: after - first }, (_, at) => first + at);
    expect([first, after - 1].map((ring) => read(cables.centres, 3, ring).slice(0, 2))).toEqual([
      start.slice(0, 2),
      end.slice(0, 2),
    ]);
    const [inward, outward] = rings.filter((ring) => read(cables.centres, 3, ring)[0] === 40);
    expect(read(cables.centres, 3, inward)[2]).toBe(-1);
    expect(Math.hypot(...read(cables.offsets, 4, inward))).toBeGreaterThan(0.5);
    expect(read(cables.offsets, 4, outward)).toEqual(
      read(cables.offsets, 4, inward).map((value) => expect.closeTo(value, 5)),
    );
  });

  const { sleeves } = shapeHarness({ wires, finish: { detail, measure: "bendRadius" } });
  const hasLastColor = (tube) => {
    const [first, after] = sleeves.firstRing.subarray(tube);
    return Buffer.from(sleeves.colors.slice(4 * sleeves.sides * first, 4 * sleeves.sides * after))
      .toString("hex")
      .includes(MEASURE_RAMP.at(-1).slice(1));
  };
  expect([0, 1, 2].map(hasLastColor)).toEqual([false, false, true]);
});

test("a harness that breaks a rule is listed after those that don't, however cheap or short", () => {
  const candidate = (id, topology, cableCost, violations = []) => ({
    id,
    topology,
    cableCost,
    bundleCost: 0,
    violations,
  });
  const all = [candidate(0, 7, 1, ["short"]), candidate(1, 8, 4), candidate(2, 9, 3), candidate(3, 8, 2)];
  expect(groupByTopology(all, 0.5).map((group) => group.map(({ id }) => id))).toEqual([[3, 1], [2], [0]]);
  const totals = [
    undefined,
    { violations: 1, cableLength: 1, bundleLength: 1 },
    { violations: 0, cableLength: 5, bundleLength: 5 },
    { violations: 0, cableLength: 6, bundleLength: 2 },
  ];
  const ranked = (weight) => rankAsFinished(all, ({ id }) => totals[id], weight).map(({ id }) => id);
  expect([ranked(0), ranked(0.5)]).toEqual([
    [2, 3, 1, 0],
    [3, 2, 1, 0],
  ]);
});

test("the bounds' history stays small, and keeps its two ends", () => {
  let samples = [];
  for (let iteration = 0; iteration < 5000; iteration++)
    samples = withSample(samples, { iteration, lower: 1, upper: 2 });
  expect(samples.length).toBeLessThanOrEqual(MOST_SAMPLES);
  expect([samples[0].iteration, samples.at(-1).iteration]).toEqual([0, 4999]);
});

test("a gap is never rounded down", () => {
  expect([0.000001, 0.00401, 0.05, 0.1234].map(formatPercent)).toEqual(["0.01%", "0.5%", "5%", "13%"]);
});
