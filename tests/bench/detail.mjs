/**
 * Times finishing in WebAssembly: `node tests/bench/detail.mjs [SCENE...]`. A SCENE is a scene or KBL file; without
 * any, two generated ones are used. Each is routed at weight 0.4, under the same rules.
 */

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { importFiles } from "../../wasm/dist/formats/index.js";
import { createEngine } from "../../wasm/dist/index.js";
import { clutteredScene, WORKSHOP_RULES } from "../wasm/support/cluttered-scene.js";

async function scenesOf(files) {
  if (files.length === 0)
    return { cluttered: clutteredScene(1), "cluttered, hubs": clutteredScene(1, { hubs: true }) };
  const scenes = {};
  for (const name of files) {
    const { scene } = await importFiles([{ name, bytes: readFileSync(name) }]);
    scenes[basename(name)] = { ...scene, rules: WORKSHOP_RULES };
  }
  return scenes;
}

/** The median of `runs` calls, and what they gave. */
async function timed(runs, call) {
  const times = [];
  let value;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    value = await call();
    times.push(Math.round(performance.now() - start) / 1000);
  }
  return { seconds: times.sort((a, b) => a - b)[runs >> 1], value };
}

/** One row for each scene. The times are those of whole calls, from the scene to the parsed answer. */
export async function measureDetail({ files = [], threads, runs = 3, routingSeconds = 5 } = {}) {
  const engine = await createEngine({ threads });
  const rows = [];
  for (const [name, scene] of Object.entries(await scenesOf(files))) {
    const { weights, candidates } = await engine.route(scene, { weights: [0.4], timeLimit: routingSeconds });
    const candidate = candidates[weights[0].best];
    await engine.detail(scene, candidate); // Warms up.
    const smooth = await timed(runs, () => engine.detail(scene, candidate, { equilibrium: false }));
    const whole = await timed(runs, () => engine.detail(scene, candidate));
    const { bundles, violations, totals } = whole.value;
    const misshapen = violations.filter(({ rule }) => rule === "bendRadius" || rule === "collision");
    rows.push({
      scene: name,
      bundles: bundles.length,
      keepRadiusAndRoom: bundles.length - new Set(misshapen.map(({ bundle }) => bundle)).size,
      violations: violations.length,
      lengthOverGrid: Number((totals.cableLength / candidate.cableLength).toFixed(3)),
      smoothSeconds: smooth.seconds,
      withEquilibriumSeconds: whole.seconds,
    });
  }
  engine.close();
  return rows;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.table(await measureDetail({ files: process.argv.slice(2) }));
}
