import { parseXml } from "@rgrove/parse-xml";
import { validateBytes } from "gltf-validator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { billOfMaterials, cutList, formboard, glb, kbl } from "../../wasm/dist/formats/export/index.js";
import { awgArea, standardSize } from "../../wasm/dist/formats/wire-sizes.js";
import { createEngine, wiresOf } from "../../wasm/dist/index.js";
import { read } from "./support/files.js";
import { finished, lengthOf, netScene } from "./support/net-scene.js";

const scene = netScene();
let engine, candidate, detail, fitted;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
  ({ candidate, detail } = await finished(engine, scene));
  // Waypoints on the harness as it lies, and one that nothing passes.
  const { points, clips } = detail.bundles.find((bundle) => bundle.clips.length > 0);
  const waypoints = [
    { id: "Tülle <1>", kind: "grommet", position: points[3], bore: 16 },
    { id: "FIX", kind: "clip", position: clips[0].position },
    { id: "unused", kind: "grommet", position: [0, 0, 500] },
  ];
  fitted = { ...scene, waypoints };
});
afterAll(() => engine.close());

const rowsOf = (text) =>
  text
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
const elements = (node, name) =>
  (node.children ?? []).flatMap((child) => (child.name === name ? [child] : elements(child, name)));

describe.each(["rough", "finished"])("a %s harness with a net", (kind) => {
  const given = () => (kind === "rough" ? undefined : detail);
  const network = () => given() ?? candidate.network;

  test("has pieces that count as cables, and splices that are no branch points", () => {
    const { bundles, splices, pieces, branchPoints, cableLengths } = network();
    expect(splices.length).toBeGreaterThan(0);
    expect(pieces).toHaveLength(3 + splices.length);
    for (const { id } of wiresOf(scene, network())) {
      const own = bundles.filter(({ cables }) => cables.includes(id));
      expect(cableLengths[id]).toBeCloseTo(
        own.reduce((sum, { points }) => sum + lengthOf(points), 0),
        3,
      );
    }
    for (const { position } of splices)
      for (const branch of branchPoints) expect(lengthOf([position, branch.position])).toBeGreaterThan(19);
  });

  test("has a row for each piece in its cut list, with enough copper", () => {
    const [head, ...rows] = rowsOf(cutList(scene, candidate, given()));
    expect(head.slice(10)).toEqual(["Harness", "Closed loops", "Net", "Class"]);
    const pieces = rows.filter((row) => row[12] === "GND");
    expect(pieces.map(([id]) => id)).toEqual(network().pieces.map(({ id }) => id));
    expect(pieces[0].slice(1, 7)).toEqual(["G", "1", "GND.S1", "", "", "4 mm2"]);
    expect(pieces.find((row) => row[3] === "C").slice(4, 7)).toEqual(["2", "", "0.75 mm2"]);
    expect(rows[0][13]).toBe("power");
  });

  test("is one closed circuit in its KBL", async () => {
    const text = kbl(scene, candidate, given());
    const usages = elements(parseXml(text), "Usage").map((usage) => usage.text);
    expect(usages).toEqual(network().splices.map(() => "splice"));
    const { cables, connectors } = await read({ "a.kbl": text });
    const reached = new Set(["G:1"]);
    for (const _ of cables) {
      for (const { from, fromPin, to, toPin } of cables)
        if (reached.has(`${from}:${fromPin}`)) reached.add(`${to}:${toPin}`);
    }
    const splices = network().splices.map(({ id }) => `${id}:1`);
    expect([...reached].sort()).toEqual(["A:2", "B:2", "C:2", "G:1", ...splices]);
    expect(connectors.every(({ position }) => position)).toBe(true);
  });
});

test("a summed cross-section is rounded up to one that can be had, unless the user set it", () => {
  expect(standardSize(2.75, [1, 0.75])).toBe(4);
  expect(standardSize(0.85, [0.85, 1])).toBe(0.85);
  expect(standardSize(2 * awgArea(20), [awgArea(20)])).toBe(awgArea(16));
  const own = { ...scene, nets: [{ ...scene.nets[0], crossSection: 2.75 }] };
  expect(rowsOf(cutList(own, candidate, detail))[3][6]).toBe("2.75 mm2");
});

test("the bill of materials has the pieces' wire, and each splice and fixing once", () => {
  const rows = rowsOf(billOfMaterials(fitted, candidate, detail));
  const total = (item, column) =>
    rows.reduce((sum, row) => sum + (row[0] === item ? Number(row[column]) : 0), 0);
  expect(total("Wire", 4)).toBeCloseTo(detail.totals.cableLength / 1000, 2);
  expect(["Splice", "Grommet", "Fixed clip", "Clip"].map((item) => total(item, 3))).toEqual([
    detail.splices.length,
    1,
    1,
    detail.totals.clips - 1,
  ]);
});

test("the formboard, the GLB and the KBL have the splices and the fixings", async () => {
  const svg = parseXml(formboard(fitted, candidate, detail)).root;
  const texts = elements(svg, "text").map(({ text }) => text);
  const { points, clips } = detail.bundles.find((bundle) => bundle.clips.length > 0);
  const splices = detail.splices.map(({ id }) => id);
  const fixings = [
    `Tülle <1> at ${lengthOf(points.slice(0, 4)).toFixed(0)}`,
    `FIX at ${clips[0].along.toFixed(0)}`,
  ];
  expect(texts).toEqual(expect.arrayContaining([...splices, ...fixings]));
  expect(elements(svg, "polygon")).toHaveLength(splices.length);

  const bytes = glb(fitted, candidate, detail);
  expect((await validateBytes(bytes)).issues.messages).toEqual([]);
  for (const name of [...splices, "Tülle <1>", "FIX"])
    expect(Buffer.from(bytes).toString()).toContain(`"name":"${name}"`);

  const root = parseXml(kbl(fitted, candidate, detail));
  expect(
    elements(root, "Fixing_type")
      .map(({ text }) => text)
      .sort(),
  ).toEqual(["clip", "grommet"]);
  expect(elements(root, "Fixing_assignment")).toHaveLength(detail.totals.clips + 1);
});

test("a rough harness of a scene that has changed since is refused, as its splices can't be known", () => {
  const moved = { ...scene, connectors: scene.connectors.map((one) => ({ ...one, position: [0, 0, 0] })) };
  expect(() => cutList(moved, candidate)).toThrow(/Route it again/);
});
