// Writes generated problems to files, which is how the benchmarks take them.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { generateScene, SIZES, seededRandom } from "./scenes.mjs";

const folder = mkdtempSync(join(tmpdir(), "loomwright-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
let written = 0;

function input(name, ending, text) {
  const file = join(folder, `${written++}.${ending}`);
  writeFileSync(file, text);
  return { name, file };
}

export const givenInput = (file) => ({ name: basename(file), file });

export const sceneInput = (name, seed, shape = SIZES[name]) =>
  input(name, "json", JSON.stringify(generateScene({ ...shape, seed })));

/** A square mesh with random whole costs, whose first terminal is the root. */
export function steinerInput(side, terminalCount, seed) {
  const random = seededRandom(seed);
  const edges = [];
  for (let node = 1; node <= side * side; node++) {
    const neighbours = [node % side !== 0 && node + 1, node + side <= side * side && node + side];
    for (const other of neighbours.filter(Boolean))
      edges.push(`E ${node} ${other} ${1 + Math.floor(20 * random())}`);
  }
  const terminals = new Set();
  while (terminals.size < terminalCount) terminals.add(`T ${1 + Math.floor(side * side * random())}`);
  const graph = ["SECTION Graph", `Nodes ${side * side}`, `Edges ${edges.length}`, ...edges, "END"];
  const lines = [...graph, "SECTION Terminals", `Terminals ${terminalCount}`, ...terminals, "END", "EOF"];
  return input(`Steiner, ${side * side} nodes, ${terminalCount} terminals`, "gr", lines.join("\n"));
}
