import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { EXAMPLES } from "../../web/src/examples/index.ts";

const engine = await createEngine();
afterAll(() => engine.close());

test.for(EXAMPLES)("the example $id finishes with no violation", async ({ load }) => {
  const scene = await load();
  const { weights, candidates } = await engine.route(scene, { method: "hrh", weights: [0.2, 0.5, 0.8] });
  for (const { best } of weights) {
    expect((await engine.detail(scene, candidates[best])).violations).toEqual([]);
  }
});
