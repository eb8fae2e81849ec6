/** The page's own geometry and wording, which need no browser. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_SAMPLES, withSample } from "../../web/src/state/history.ts";
import { formatPercent } from "../../web/src/text/numbers.ts";
import { bundleDiameter } from "../../web/src/view/harness/network.ts";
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
  const candidate = {
    branchPoints: [[50, 0, 0]],
    bundles: [
      { cables: ["a", "b"], diameter: 3.4, points: trunk },
      { cables: ["a"], diameter: 2, points: left.toReversed() },
      { cables: ["b"], diameter: 2, points: right },
    ],
    routes: { a: [...trunk, ...left.slice(1)], b: [...trunk, ...right.slice(1)].reverse() },
  };
  const wires = [
    { id: "a", start: [-4, 0, 3], end: [80, 30, 0], diameter: 2, color: 0 },
    { id: "b", start: [80, -30, 0], end: [-4, 0, 3], diameter: 2, color: 0 },
  ];
  const { cables, sleeves, branchPoints } = shapeHarness({ candidate, wires, cell: 10 });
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
