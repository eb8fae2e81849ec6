import { expect, test } from "vitest";
import { listedWithin } from "../../wasm/dist/cli/listing.js";
import { optionsText, solve } from "../../wasm/dist/engine/calls.js";
import { estimateAt, route, withFront } from "../../wasm/dist/index.js";
import { loomwright, scratchFolder } from "./support/processes.js";
import { hardScene, smallScene, withoutTiming } from "./support/scenes.js";

const hard = scratchFolder().write("hard.json", hardScene());

test("a harness that wins only by rounding is neither on the front nor the best", () => {
  const longer = { cableCost: 9100, bundleCost: 3744.1414976425785 };
  const shorter = { cableCost: 9000, bundleCost: 3744.141497642579 };
  const flags = (list) => withFront(list).map(({ pareto }) => pareto);
  expect(flags([longer, shorter])).toEqual([false, true]);
  expect(flags([{ ...longer, cableCost: 9000 }, shorter])).toEqual([true, true]);
  expect(flags([{ ...longer, bundleCost: 3744.14 }, shorter])).toEqual([true, true]);
  expect(estimateAt({ weights: [], candidates: [longer, shorter] }, 1).candidate).toBe(shorter);
  expect(estimateAt({ weights: [], candidates: [shorter, longer] }, 1).candidate).toBe(shorter);
});

test("a capped result lists each weight's best, then a spread of the front, then the rest", () => {
  const costs = [
    [130, 130],
    [100, 200],
    [101, 190],
    [125, 125],
    [102, 180],
    [190, 101],
    [200, 100],
    [180, 180],
  ];
  const filler = "x".repeat(100_000);
  const candidates = withFront(
    costs.map(([cableCost, bundleCost], id) => ({ id, cableCost, bundleCost, violations: [], filler })),
  );
  const weights = [
    { bundleWeight: 0, best: 1, upperBound: 100 },
    { bundleWeight: 1, best: 6, upperBound: 100 },
  ];
  const result = { weights, candidates, seconds: 1 };
  const ids = (megabytes) => listedWithin(result, megabytes).candidates.map(({ id }) => id);
  expect(ids(0)).toEqual([1, 6]);
  expect(ids(0.35)).toEqual([1, 3, 6]);
  expect(ids(0.45)).toEqual([1, 3, 4, 6]);
  expect(ids(0.75)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(listedWithin(result, 0.35)).toMatchObject({ weights: [{ best: 0 }, { best: 2 }], unlisted: 5 });
  expect(listedWithin(result, 0.85)).toBe(result);
});

test("only a call of auto with no other limit gets the usual effort", () => {
  const effortSent = (options) => {
    let sent;
    const connection = {
      input: () => ({}),
      call(request) {
        sent = JSON.parse(request().options);
        return {};
      },
    };
    solve(connection, smallScene(), "scene", options);
    return sent.effort;
  };
  expect([{}, { method: "auto", targetGap: 0 }, { effort: 3 }].map(effortSent)).toEqual([1, 1, 3]);
  for (const options of [{ timeLimit: 0 }, { iterations: 5 }, { effort: Infinity }, { method: "shrh" }])
    expect(effortSent(options)).toBeUndefined();
  // Sessions send these as they are.
  expect(optionsText({})).toBe("{}");
});

test("the command line says what its limits cut short, alike on any number of threads", async () => {
  const flags = [
    "route",
    hard,
    ..."--weights 0.7,0.9 --target-gap 0 --effort 0.02 --result-size 0.08".split(" "),
  ];
  const three = await loomwright([...flags, "--threads", "3"]);
  const two = await loomwright([...flags, "--threads", "2"]);
  const result = JSON.parse(three.stdout);
  expect(withoutTiming(JSON.parse(two.stdout))).toEqual(withoutTiming(result));
  expect(three.stdout.length).toBeLessThan(80_000);
  for (const { bundleWeight: w, best, upperBound, stopped } of result.weights) {
    const { cableCost, bundleCost } = result.candidates[best];
    expect([(1 - w) * cableCost + w * bundleCost, stopped]).toEqual([expect.closeTo(upperBound), "effort"]);
  }
  expect(three.stderr).toContain("An effort of 0.02 ended 2 weights. --effort 0.08 works four times as long");
  expect(three.stderr).toContain(`leaves out ${result.unlisted} less useful candidate`);
});

test("a bad effort or size is refused by name", async () => {
  await expect(route(smallScene(), { effort: 0 })).rejects.toThrow(/effort/);
  await expect(route(smallScene(), { method: "hrh", effort: 1 })).rejects.toThrow(/only the method auto/);
  const { status, stderr } = await loomwright(["route", hard, "--result-size=-1"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--result-size needs 0 or more")]);
});
