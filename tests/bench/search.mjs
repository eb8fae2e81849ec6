// A full shortest-path tree: the core's search in WebAssembly and natively, beside Boost.Graph's Dijkstra.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { compile, configure } from "../../wasm/scripts/builds.js";
import { root } from "../../wasm/scripts/shell.js";
import { rounded } from "./timed-route.mjs";

// Where Node has `fetch`, Emscripten 3.1.6 calls it on a file's path.
const RUN_WASM = 'delete globalThis.fetch; require("./build/wasm/wasm/search_bench.js")';

function timings(target, [program, ...args], file) {
  const output = execFileSync(program, args, { cwd: root, input: readFileSync(file), encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => ({ target, ...JSON.parse(line) }));
}

export async function buildSearchBench() {
  await compile("build/wasm", ["search_bench"]);
  await configure("build/native", {});
  await compile("build/native", ["search_bench"]);
}

export function measureSearch({ name, file }) {
  const rows = [
    ...timings("WebAssembly", [process.execPath, "-e", RUN_WASM], file),
    ...timings("native", ["build/native/tests/search_bench"], file),
  ];
  if (rows.some(({ checksum }) => Math.abs(checksum / rows[0].checksum - 1) > 1e-5))
    throw new Error("The searches disagree on the distances.");
  const boost = Math.min(...rows.filter((row) => row.name.startsWith("Boost")).map((row) => row.seconds));
  return rows.map((row) => ({
    scene: name,
    search: `${row.name}, ${row.target}`,
    milliseconds: rounded(1000 * row.seconds),
    timesBoost: rounded(boost / row.seconds),
  }));
}
