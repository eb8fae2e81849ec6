import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { binaryStl, read } from "./support/files.js";
import { kbl } from "./support/kbl.js";
import { ROOT } from "./support/processes.js";

const schema = JSON.parse(readFileSync(join(ROOT, "wasm/scene.schema.json"), "utf8"));
const validate = new Ajv({ strictTypes: false }).compile(schema);
const faults = (scene) => (validate(JSON.parse(JSON.stringify(scene))) ? [] : validate.errors);

test.each(EXAMPLES)("the example $id fits the schema", async ({ load }) => {
  expect(faults(await load())).toEqual([]);
});

test("an imported scene fits the schema", async () => {
  const { scene } = await read({
    "a.stl": binaryStl(),
    "b.kbl": kbl(),
    "c.csv": "from,to,awg,colour\nA:1,C:2,20,red",
  });
  expect(faults(scene)).toEqual([]);
});

test.each([
  { units: "ft" },
  { clearence: 1 },
  { connectors: [{ id: "A" }] },
  { objects: [{ shape: "box", radius: 1 }] },
  { objects: [{ shape: "mesh", vertices: [], triangles: [], costFactor: 2 }] },
])("%j doesn't", (change) => {
  expect(faults({ connectors: [], cables: [], ...change })).not.toEqual([]);
});

test("the manual describes every field", () => {
  const manual = readFileSync(join(ROOT, "docs/scene-format.md"), "utf8");
  const fields = (node) =>
    typeof node === "object"
      ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(fields)]
      : [];
  expect(fields(schema)).toContain("maxClipHeight");
  expect(
    fields(schema).filter((name) => !new RegExp(`[\`"]${name.replace("$", "\\$")}[\`"]`).test(manual)),
  ).toEqual([]);
});
