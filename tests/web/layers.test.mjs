// The shape of web/src, read from its imports: static, dynamic, of types, of styles and of workers.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const SOURCES = new URL("../../web/src/", import.meta.url);

/** A folder imports from its own layer and from those before it. "." holds the two files that start the page. */
const LAYERS = [
  ["platform", "text", "scene", "project", "storage", "examples", "view", "widgets", "styles"],
  ["state"],
  ["exchange", "sharing", "stage", "plots", "compare", "race", "panels", "steer", "edit", "learn", "shell"],
  ["."],
];

const files = readdirSync(SOURCES, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.(tsx?|css)$/.test(path))
  .map((path) => ({ path, text: readFileSync(new URL(path, SOURCES), "utf8") }));

const imports = files
  .flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import |import\(\s*|new URL\()"(\.\.?\/[^"]+)"/g)].map(([, target]) => [
      path,
      posix.join(posix.dirname(path), target),
    ]),
  )
  .filter(([, target]) => !target.startsWith("../"));

const topFolder = (path) => (path.includes("/") ? path.split("/")[0] : ".");
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(topFolder(path)));

/** The first cycle that it meets, as the names along it. */
function cycleAmong(edges) {
  const clear = new Set();
  const from = (name, trail) => {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (clear.has(name)) return undefined;
    for (const [start, end] of edges) {
      const cycle = start === name && end !== name && from(end, [...trail, name]);
      if (cycle) return cycle;
    }
    clear.add(name);
  };
  return edges.map(([start]) => from(start, [])).find(Boolean);
}

test.each([
  ["top folders", topFolder],
  ["folders at any depth", posix.dirname],
])("no %s import each other in a cycle", (_, folderOf) => {
  const edges = imports.map((ends) => ends.map(folderOf));
  expect(cycleAmong(edges)).toBeUndefined();
  expect(cycleAmong([...edges, ["text", "state"]]), "a planted cycle").toContain("text");
});

test("plain parts know no state, and the state knows no feature", () => {
  expect(files.map(({ path }) => path).filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(imports.filter(([path, target]) => layerOf(path) < layerOf(target))).toEqual([]);
});

test("a signal outside a component has one writer: the module that made it and keeps its setter", () => {
  const makers = files.filter(({ text }) =>
    /import \{[^}]*\bsignal\b[^}]*\} from "@preact\/signals"/.test(text),
  );
  expect(makers.map(({ path }) => path)).toEqual(["platform/owned.ts"]);
  const setters = files.flatMap(({ text }) =>
    [...text.matchAll(/(export )?const \[\w+, (\w+)\] = owned/g)].map(([, exported, name]) => ({
      name,
      isShared: !!exported || new RegExp(`export (\\{[^}]*\\b${name}\\b|const \\w+ = ${name};)`).test(text),
    })),
  );
  expect(setters.length).toBeGreaterThan(30);
  expect(setters.filter(({ isShared }) => isShared)).toEqual([]);
});
