import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateAt } from "../../wasm/dist/index.js";

const cost = ({ cableCost, bundleCost }, weight) => (1 - weight) * cableCost + weight * bundleCost;
const short = { cableCost: 100, bundleCost: 90 };
const bundled = { cableCost: 140, bundleCost: 50 };

test("between two bounds, the lower bound is their chord, and outside them there is none", () => {
  const weights = [
    { bundleWeight: 0.8, lowerBound: 60 },
    { bundleWeight: 0.2, lowerBound: 96 },
    { bundleWeight: 1, lowerBound: null },
  ];
  const at = (weight) => estimateAt({ weights, candidates: [short, bundled] }, weight);
  expect(at(0.6)).toEqual({ candidate: bundled, best: 1, upperBound: 86, lowerBound: expect.closeTo(72) });
  expect(at(0.2)).toMatchObject({ candidate: short, lowerBound: 96 });
  expect([at(0.1).lowerBound, at(0.9).lowerBound]).toEqual([null, null]);
  expect(() => at(1.5)).toThrow(/from 0 to 1/);
  expect(estimateAt({ weights: [], candidates: [] }, 0.5)).toBeNull();
});

test("the bounds hold the optimum over all harnesses, known or not", () => {
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const harness = fc.record({ cableCost: fc.nat(1000), bundleCost: fc.nat(1000) });
  const harnesses = fc.array(harness, { minLength: 1 });
  const property = fc.property(
    harnesses,
    harnesses,
    fc.array(share),
    share,
    (known, unknown, solved, weight) => {
      const optimum = (at) => Math.min(...[...known, ...unknown].map((one) => cost(one, at)));
      const weights = solved.map((bundleWeight) => ({ bundleWeight, lowerBound: optimum(bundleWeight) }));
      const { lowerBound, upperBound } = estimateAt({ weights, candidates: known }, weight);
      expect(upperBound).toBe(Math.min(...known.map((one) => cost(one, weight))));
      expect(lowerBound ?? 0).toBeLessThanOrEqual(Math.min(upperBound, optimum(weight) + 1e-9));
    },
  );
  fc.assert(property, { seed: 1 });
});
