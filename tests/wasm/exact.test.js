import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import loadHighs from "highs";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { generateScene } from "../bench/scenes.mjs";
import { loomwright, ROOT, scratchFolder, startNode } from "./support/processes.js";
import { withoutTiming } from "./support/scenes.js";
import { bruteForce, ODD_CYCLE, steinerText, tinyGraph } from "./support/tiny-graphs.js";

const scratch = scratchFolder();
const method = "exact";
let engine;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
});
afterAll(() => engine.close());

/** With a cable twice, once backwards, and one that goes nowhere. */
function flatScene() {
  const ends = { A: [0, 0, 0], B: [0, 30, 0], C: [150, 0, 0], D: [150, 30, 0] };
  return {
    grid: { min: [0, 0, 0], max: [150, 30, 0], size: [6, 4, 1] },
    objects: [{ id: "post", shape: "box", position: [60, 0, 0], size: [4, 4, 4] }],
    connectors: Object.entries(ends).map(([id, position]) => ({ id, position })),
    cables: ["AC", "BD", "CA", "BB"].map((id) => ({ id, from: id[0], to: id[1] })),
  };
}

/** Its LP takes moments at high weights, and its MIP hours. */
const wideGap = generateScene({ size: [14, 10, 1], cables: 7, seed: 2 });
/** Its LP takes minutes. */
const slowLp = generateScene({ size: [16, 10, 7], cables: 10 });

const near = (value, expected) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(1e-6 * expected);

test.each([
  [1, 1],
  [2, 1e-7],
  [3, 1e8],
  [4, 0.37],
])("graph %i, in units of %d, has the optima of brute force", async (seed, unit) => {
  const graph = tinyGraph(seed, unit);
  const { weights } = await engine.routeSteiner(steinerText(graph), { method, weights: [0, 0.4, 0.8, 1] });
  for (const { bundleWeight, lowerBound, upperBound, relaxation, stopped } of weights) {
    const optimum = bruteForce(graph, bundleWeight);
    near(upperBound, optimum);
    near(lowerBound, optimum);
    expect(lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-14));
    expect(relaxation).toBeLessThanOrEqual(optimum * (1 + 1e-9));
    expect(stopped).toBe("gap");
  }
});

test("the MIP closes a gap that the relaxation leaves, the same way each time", async () => {
  const solve = (exact) => engine.routeSteiner(steinerText(ODD_CYCLE), { method, weights: [0.9, 1], exact });
  const [whole, again, relaxed] = await Promise.all([solve(), solve(), solve({ relaxationOnly: true })]);
  expect(whole.weights[1]).toMatchObject({ lowerBound: 50, upperBound: 50, stopped: "gap" });
  near(whole.weights[0].lowerBound, bruteForce(ODD_CYCLE, 0.9));
  expect(withoutTiming(again)).toEqual(withoutTiming(whole));
  expect(relaxed.weights[1]).toMatchObject({ lowerBound: 40, stopped: "relaxation" });
  near(relaxed.weights[1].relaxation, 40);
  near(relaxed.weights[0].lowerBound, relaxed.weights[0].relaxation);
});

test("more weights than are open at once, and a scene with nothing to route", async () => {
  const weights = Array.from({ length: 13 }, (_, i) => i / 40);
  const many = await engine.route(flatScene(), { method, weights });
  expect(many.weights.map(({ stopped }) => stopped)).toEqual(weights.map(() => "gap"));
  const still = { ...flatScene(), cables: [{ id: "W", from: "A", to: "A" }] };
  const {
    weights: [only],
  } = await engine.route(still, { method, weights: [0.5] });
  expect(only).toMatchObject({ lowerBound: 0, upperBound: 0, relaxation: 0, stopped: "gap" });
});

test("its routings go through the minimum lengths, and its bound stays", async () => {
  const options = { method, weights: [0.9] };
  const free = await engine.route(flatScene(), options);
  const ruled = await engine.route({ ...flatScene(), rules: { minBranchSpacing: 200 } }, options);
  const [{ best, lowerBound, upperBound }] = ruled.weights;
  expect(ruled.candidates[best].violations).toEqual([]);
  expect(upperBound).toBeGreaterThan(free.weights[0].upperBound);
  expect(lowerBound).toBe(free.weights[0].lowerBound);
});

test.each([0, 1])("a time limit of %i s leaves each weight a routing and a true bound", async (timeLimit) => {
  const { weights } = await engine.route(slowLp, { method, weights: [0.7, 0.9], timeLimit });
  const rival = await engine.route(slowLp, { weights: [0.7, 0.9], iterations: 20 });
  for (const [index, { lowerBound, upperBound, relaxation, stopped }] of weights.entries()) {
    expect({ stopped, relaxation }).toEqual({ stopped: "timeLimit", relaxation: undefined });
    expect(lowerBound).toBeGreaterThan(0);
    expect(lowerBound).toBeLessThan(Math.min(upperBound, rival.weights[index].upperBound));
  }
});

test("a stop during the MIP keeps the relaxation's bound", async () => {
  const stop = new AbortController();
  const onProgress = ({ weights }) => weights[0]?.relaxation && stop.abort();
  const { weights } = await engine.route(wideGap, {
    method,
    weights: [1],
    stopSignal: stop.signal,
    onProgress,
  });
  expect(weights[0].stopped).toBe("cancelled");
  expect(weights[0].lowerBound).toBeGreaterThan(weights[0].relaxation * (1 - 1e-6));
  expect(weights[0].lowerBound).toBeLessThan(weights[0].upperBound);
});

test("a session turns from a long MIP to another weight, by steps or by playing", async () => {
  let latest;
  const session = engine.open(wideGap, {
    method,
    weights: [1],
    onProgress: (snapshot) => (latest = snapshot),
  });
  onTestFinished(() => session.close());
  const at = (weight) => latest?.weights.find(({ bundleWeight }) => bundleWeight === weight);
  const until = (check) => vi.waitUntil(check, { timeout: 50_000 });
  await until(() => at(1)?.relaxation);
  session.pause();
  session.setWeight(0.1);
  await until(() => at(0.1)?.stopped || void session.step());
  session.setWeight(0.05);
  session.play();
  await until(() => at(0.05)?.stopped);
  expect([1, 0.1, 0.05].map((weight) => at(weight).stopped)).toEqual([null, "gap", "gap"]);
});

test("Node waits for HiGHS, and exits once a call is abandoned", async () => {
  const script = `import { createEngine } from ${JSON.stringify(join(ROOT, "wasm/dist/index.js"))};
    const abandon = new AbortController();
    const onProgress = ({ weights }) => weights[0]?.relaxation && abandon.abort("abandoned");
    const options = { method: "exact", weights: [1], signal: abandon.signal, onProgress };
    await (await createEngine({ threads: 1 })).route(${JSON.stringify(wideGap)}, options).catch(console.log);`;
  const run = await startNode(["--input-type=module", "-e", script]).ended;
  expect(run).toEqual({ status: 0, stdout: "abandoned\n", stderr: "" });
});

test("a scene too large is refused with its size, before the grid is built", async () => {
  const onProgress = vi.fn();
  const huge = generateScene({ size: [140, 90, 80], cables: 200 });
  await expect(engine.route(huge, { method, onProgress })).rejects.toMatchObject({
    kind: "input",
    message: expect.stringMatching(
      /12,826,856 edges and 200 pairs.* 5,143,569,256 variables.*400,000.*coarser/,
    ),
  });
  expect(onProgress).not.toHaveBeenCalled();
  await expect(engine.mps(huge, { bundleWeight: 0.3 })).rejects.toThrow(/MPS file.*5,000,000/);
  await expect(engine.mps(flatScene(), { bundleWeight: 2 })).rejects.toThrow(/from 0 to 1, not 2/);
});

test.each([
  ["flat.json", JSON.stringify(flatScene())],
  ["cycle.gr", steinerText(ODD_CYCLE)],
])("the MPS file of %s has the same optimum and relaxation", async (name, text) => {
  const args = [scratch.write(name, text), "--weights", "0.9"];
  const file = await loomwright(["export", ...args, "--format", "mps"]);
  const routed = await loomwright(["route", ...args, "--method", method]);
  const [{ upperBound, relaxation }] = JSON.parse(routed.stdout).weights;
  expect(routed.stderr).toMatch(/weight +relaxation +lower bound/);
  const fromApi = await engine.mps(text, { bundleWeight: 0.9, steiner: name.endsWith(".gr") });
  expect(new TextDecoder().decode(fromApi)).toBe(file.stdout);
  (await loadHighs()).withModel({ format: "mps", data: fromApi }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    near(model.getObjectiveValue(), upperBound);
    model.clearIntegrality();
    model.run();
    near(model.getObjectiveValue(), relaxation);
  });
});

test.each([[[]], [["--weights", "0.1,0.3"]], [["--weights", "7"]]])(
  "an MPS file needs one weight, not %j",
  async (flags) => {
    const run = await loomwright([
      "export",
      scratch.write("one.json", flatScene()),
      "--format",
      "mps",
      ...flags,
    ]);
    expect(run).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/--weights: .*one bundle weight/),
    });
  },
);

test("it proves the reference scene's known optima, and the reference checker accepts them", async ({
  skip,
}) => {
  const shared = (path) => join(ROOT, "../shared", path);
  skip(!existsSync(shared("scenes/tiny.exact.json")), "the reference scenes are absent");
  const known = JSON.parse(readFileSync(shared("scenes/tiny.exact.json"), "utf8"));
  const scene = shared("scenes/tiny.json");
  const result = await engine.route(readFileSync(scene), {
    method,
    weights: known.map(({ bundleWeight }) => bundleWeight),
  });
  for (const [index, { optimum, relaxation }] of known.entries()) {
    near(result.weights[index].relaxation, relaxation);
    near(result.weights[index].lowerBound, optimum);
    near(result.weights[index].upperBound, optimum);
  }
  const check = await startNode([shared("yardstick/check.mjs"), scene, scratch.write("tiny.json", result)])
    .ended;
  expect(check.status).toBe(0);
});
