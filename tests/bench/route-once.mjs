// One timed call in a process of its own, for `timed-route.mjs`: `node route-once.mjs FILE OPTIONS`.

import { readFileSync } from "node:fs";
import { createEngine } from "../../wasm/dist/index.js";

const [file, optionsText] = process.argv.slice(2);
const { threads, follow, stopAfter, ...options } = JSON.parse(optionsText);
const starting = createEngine({ threads });
let input = readFileSync(file);
if (/\.kbl$/i.test(file)) {
  const { importFiles } = await import("../../wasm/dist/formats/index.js");
  input = (await importFiles([{ name: file, bytes: input }])).scene;
}
const engine = await starting;

const trail = [];
function note({ weights }) {
  if (weights.length > 0) trail.push({ seconds: performance.now() / 1000, weights });
}
const stop = new AbortController();
if (stopAfter) setTimeout(() => stop.abort(), 1000 * stopAfter - performance.now());
const route = /\.(stp|gr)$/i.test(file) ? engine.routeSteiner : engine.route;
const result = await route.call(engine, input, {
  ...options,
  startedAt: performance.timeOrigin,
  stopSignal: stop.signal,
  onProgress: follow ? note : undefined,
});
const seconds = performance.now() / 1000;
note(result);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ seconds, solving: result.seconds, megabytes, trail, weights: result.weights }));
engine.close();
