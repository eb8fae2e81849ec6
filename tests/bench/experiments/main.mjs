// Reruns the paper's section 4, and writes the figures into docs/experiments.md, or in quick mode into a copy.

import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createEngine } from "../../../wasm/dist/index.js";
import { generateScene } from "../scenes.mjs";
import { exact } from "./exact.mjs";
import { lengths } from "./lengths.mjs";
import { pso } from "./pso.mjs";
import { duration, replaceSection } from "./report.mjs";
import { scaling } from "./scaling.mjs";
import { sizes } from "./sizes.mjs";
import { titled } from "./svg.mjs";

const EXPERIMENTS = { exact, scaling, sizes, pso, lengths };
const NAMES = Object.keys(EXPERIMENTS);
const USAGE = `Usage: npm run experiments -- [--quick] ${NAMES.map((name, i) => `[${i + 1}|${name}]`).join(" ")}`;
const DOCS = new URL("../../../docs/", import.meta.url);
const QUICK_FOLDER = new URL("../../../build/experiments/", import.meta.url);
const PAGE = "experiments.md";
const IMAGES = "images/experiments/";

function readArguments() {
  try {
    const options = { quick: { type: "boolean" }, help: { type: "boolean" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const chosen = positionals.map((word) => NAMES[word - 1] ?? word);
    const unknown = chosen.find((name) => !NAMES.includes(name));
    if (unknown) throw new Error(`There is no experiment "${unknown}".`);
    return { ...values, names: chosen.length > 0 ? chosen : NAMES };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { quick = false, help, names } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
const folder = quick ? QUICK_FOLDER : DOCS;
const page = new URL(PAGE, folder);
for (const path of quick ? [PAGE, IMAGES] : []) {
  if (existsSync(new URL(path, DOCS)))
    cpSync(new URL(path, DOCS), new URL(path, folder), { recursive: true });
}
const engine = await createEngine();
let deadline;

/** A result, with its wall time, whether a limit cut it off, and the weights' best costs. */
async function route(scene, options, limit) {
  const started = performance.now();
  const timeLimit = Math.max(0, Math.min(limit, (deadline - started) / 1000));
  const result = await engine.route(scene, { ...options, timeLimit });
  const seconds = (performance.now() - started) / 1000;
  const cutOff = result.weights.some(({ stopped }) => stopped === "timeLimit" || stopped === "memory");
  console.error(`  ${scene.name}, ${options.method}: ${duration(seconds)}${cutOff ? ", cut off" : ""}`);
  return { ...result, seconds, cutOff, hadNoTime: timeLimit === 0 };
}

function figure(name, description, svg) {
  mkdirSync(new URL(IMAGES, folder), { recursive: true });
  writeFileSync(new URL(`${IMAGES}${name}.svg`, folder), titled(svg, description));
  return `![${description}](${IMAGES}${name}.svg)`;
}

// The first call pays for compiling the WebAssembly.
await engine.route(generateScene({ size: [30, 12, 6], cables: 6 }), { method: "alpha", timeLimit: 1 });

deadline = performance.now();
for (const name of names) {
  const { settings, run } = EXPERIMENTS[name];
  const mode = quick ? "quick" : "full";
  const started = performance.now();
  // What one experiment doesn't use of its budget is left to the next, but an overrun is not.
  deadline = Math.max(deadline, started) + 1000 * settings[mode].budget;
  console.error(name);
  const parts = await run({ route, figure }, settings[mode]);
  const machine = `${cpus()[0]?.model.trim() ?? "unknown processor"}, ${engine.threads} threads, Node ${process.versions.node}`;
  const footer = `*Measured in ${mode} mode, in ${duration((performance.now() - started) / 1000)}: ${machine}.*`;
  const text = [...parts, footer].join("\n\n");
  writeFileSync(page, replaceSection(readFileSync(page, "utf8"), name, text));
  console.log(`\n## ${name}\n\n${text}\n`);
}
engine.close();
console.error(`Wrote ${fileURLToPath(page)}`);
