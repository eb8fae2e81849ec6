import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { clutteredScene } from "./support/cluttered-scene.js";
import { distance } from "./support/measure-detail.js";
import { loomwright, scratchFolder } from "./support/processes.js";
import { smallScene } from "./support/scenes.js";

const engine = await createEngine({ threads: 2 });
afterAll(() => engine.close());
const scene = smallScene();
scene.cables[0].id = "__proto__";
const result = await engine.route(scene, { method: "hrh", weights: [0, 0.95, 1] });
const middle = result.candidates[result.weights[1].best];
const detail = await engine.detail(scene, middle);

const scratch = scratchFolder();
const scenePath = scratch.write("scene.json", scene);
const resultPath = scratch.write("result.json", result);

test("a detail has every cable, and a formboard at true length", () => {
  expect(Object.keys(detail.cableLengths)).toEqual(scene.cables.map(({ id }) => id));
  for (const [i, { points }] of detail.formboard.bundles.entries()) {
    expect(distance(...points)).toBeCloseTo(detail.bundles[i].length, 6);
  }
});

test("without equilibrium the shapes are the same, and nothing is at rest", async () => {
  const quick = await engine.detail(scene, middle, { equilibrium: false });
  expect(quick.atRest).toBe(false);
  expect(quick.bundles.map(({ points }) => points)).toEqual(detail.bundles.map(({ points }) => points));
  expect(quick.bundles.filter(({ sagged }) => sagged)).toEqual([]);
});

test("an aborted call rejects, and queued ones answer in order without holding up a routing", async () => {
  const large = clutteredScene(1);
  const [candidate] = (await engine.route(large, { method: "hrh", weights: [0.4] })).candidates;
  const controller = new AbortController();
  const order = [];
  const aborted = engine.detail(large, candidate, { signal: controller.signal });
  const calls = [0, 1, 2].map((i) => engine.detail(large, candidate).then(() => order.push(i)));
  calls.push(engine.route(scene, { method: "hrh", weights: [0.5] }).then(() => order.push("routing")));
  controller.abort(new Error("Enough"));
  await expect(aborted).rejects.toThrow("Enough");
  await Promise.all(calls);
  expect(order.filter((call) => call !== "routing")).toEqual([0, 1, 2]);
  expect(order.at(-1)).toBe(2);
});

test.for([
  ["no candidate", undefined, /needs `routes`/],
  ["a missing cable", { routes: { W2: middle.routes.W2 } }, /no route for the cable "__proto__"/],
  ["a strange cable", { routes: { ...middle.routes, W9: [[0, 0, 0]] } }, /"W9", and the scene has no such/],
  ["node numbers", { routes: { ...middle.routes, W2: [1, 2] } }, /routes\.W2\[0\]/],
])("%s is refused", async ([, candidate, message]) => {
  await expect(engine.detail(scene, candidate)).rejects.toMatchObject({
    kind: "input",
    message: expect.stringMatching(message),
  });
});

test("the command finishes the best at the middle weight, the same on one thread", async () => {
  const run = await loomwright(["detail", scenePath, resultPath, "--threads", "1"]);
  expect(run.status).toBe(0);
  expect(JSON.parse(run.stdout)).toEqual(detail);
  expect(run.stderr).toMatch(
    /bundles with 0 clips .*\n.*routed cable.*0 closed loops.\n.*\n.*nothing clippable/,
  );
});

test("--candidate picks one from a result that has nothing but routes", async () => {
  const bare = scratch.write("bare.json", { candidates: [{ routes: {} }, { routes: middle.routes }] });
  const out = scratch.path("detail.json");
  const run = await loomwright(["detail", scenePath, bare, "--candidate", "1", "--out", out, "--quiet"]);
  expect(run).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(JSON.parse(readFileSync(out, "utf8"))).toEqual(detail);
});

test("the command names the file and the cause of bad input", async () => {
  const moved = structuredClone(scene);
  moved.connectors[0].position = [30, 40, 0];
  for (const [args, message] of [
    [
      [scratch.write("moved.json", moved), resultPath],
      /result\.json: The result doesn't belong.*connector "A"/,
    ],
    [[scenePath, scenePath], /scene\.json: This is not a result/],
    [[scenePath, scratch.write("cut.json", '{"candidates": [')], /cut\.json: .*valid JSON/],
    [[scenePath, resultPath, "--candidate", "99"], /--candidate needs a whole number from 0 to/],
    [[scenePath], /Name a scene and its result/],
  ]) {
    expect(await loomwright(["detail", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});
