// A full shortest-path tree: the core's search in WebAssembly and natively, beside Boost.Graph's Dijkstra.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, configure } from "../../wasm/scripts/builds.js";
import { root } from "../../wasm/scripts/shell.js";
import { rounded } from "./timed-route.mjs";

function timings(target, [program, ...args], file) {
  const output = execFileSync(program, args, { input: readFileSync(file), encoding: "utf8" });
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
    ...timings("WebAssembly", [process.execPath, join(root, "build/wasm/wasm/search_bench.js")], file),
    ...timings("native", [join(root, "build/native/tests/search_bench")], file),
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
