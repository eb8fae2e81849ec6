import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { EXAMPLES } from "../../web/src/examples/index.ts";

const engine = await createEngine();
afterAll(() => engine.close());

test.for(EXAMPLES)("the example $id finishes with no violation", async ({ load }) => {
  const scene = await load();
  // The paper's methods refuse the designer's decisions.
  const options = scene.waypoints
    ? { weights: [0.5], iterations: 1 }
    : { method: "hrh", weights: [0.2, 0.5, 0.8] };
  const { weights, candidates } = await engine.route(scene, options);
  for (const { best } of weights) {
    if (scene.waypoints) expect(candidates[best].violations).toEqual([]);
    expect((await engine.detail(scene, candidates[best])).violations).toEqual([]);
  }
});
