// Volkswagen's published "Old Beetle" harnesses, where they lie beside the checkout.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importFiles } from "../../wasm/dist/formats/index.js";
import { route } from "../../wasm/dist/index.js";
import { ROOT } from "./support/processes.js";

async function sample(name, skip) {
  const path = join(ROOT, "../shared/data/kbl", name);
  skip(!existsSync(path), `${name} is not beside the checkout`);
  return (await importFiles([{ name, bytes: readFileSync(path) }])).scene;
}

test.for([
  ["beetle_main.kbl", 254],
  ["beetle_engine.kbl", 18],
  ["beetle_gearbox.kbl", 1],
])("%s imports whole, and routes", async ([name, wires], { skip }) => {
  const scene = await sample(name, skip);
  expect(scene.connectors.filter(({ position }) => !position)).toEqual([]);
  expect(scene.cables.filter(({ diameter, crossSection }) => diameter > 0 && crossSection > 0)).toHaveLength(
    wires,
  );
  const { weights, candidates } = await route(scene, { weights: [0.5], timeLimit: 0 });
  expect(Object.keys(candidates[0].routes)).toHaveLength(wires);
  expect(weights[0].lowerBound).toBeGreaterThan(0);
});

test("the main harness's wires end where its designer's do", async ({ skip }) => {
  const { connectors, cables } = await sample("beetle_main.kbl", skip);
  const places = new Map(connectors.map(({ id, position }) => [id, String(position)]));
  const pairs = cables.map(({ from, to }) => [places.get(from), places.get(to)].sort());
  const apart = pairs.filter(([one, other]) => one !== other);
  expect(new Set(pairs.flat()).size).toBe(133);
  expect(pairs.length - apart.length).toBe(8);
  expect(new Set(apart.map(String)).size).toBe(178);
});
