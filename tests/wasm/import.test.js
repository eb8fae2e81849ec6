import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, importFiles } from "../../wasm/dist/formats/index.js";
import { kbl } from "./support/kbl.js";
import { ENCODINGS, smallScene } from "./support/scenes.js";

const file = (content, name = "scene.json") => ({
  name,
  bytes: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});

test.each(Object.keys(ENCODINGS))("a scene in %s is read as it is", async (encoding) => {
  const bytes = ENCODINGS[encoding](JSON.stringify(smallScene(), null, 2));
  expect(await importFiles([{ name: "scene.txt", bytes }])).toEqual({
    scene: smallScene(),
    warnings: [],
    models: [],
  });
});

test("XML is decoded as it declares", () => {
  const declaring = (encoding) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>\xb1`, "latin1");
  expect(decodeText(declaring("ISO-8859-2"))).toMatch(/ą$/);
  expect(decodeText(declaring("ISO-8859-1"))).toMatch(/±$/);
  expect(() => decodeText(declaring("klingon"))).toThrow(/unknown encoding "klingon"/);
});

test("a stray byte in UTF-8 is named, and garbles nothing", () => {
  const bytes = Buffer.concat([Buffer.from("Tür, Säule\nab"), Buffer.from([0xeb]), Buffer.from("c")]);
  expect(() => decodeText(bytes)).toThrow(/UTF-8, but for a byte at line 2, column 3/);
});

test("text that can't be what its mark says is refused", () => {
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0x7b, 0, 0x7d]))).toThrow(/UTF-16LE.*cut short/);
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]))).toThrow(/UTF-32/);
});

test.each([
  [" \n", /scene.json: The file is empty/],
  ["// mine\n{}", /line 1, column 1: expected a value/],
  ["hello", /neither a scene/],
  ['{\r\n "cables": [1,]\r\n}', /line 2, column 16: remove the comma/],
  ['{"cables": [', /the file ends/],
  ['{"cables": [], "cables": []}', /"cables" is given twice/],
  ["[".repeat(1_000_000), /nesting is deeper than the limit of 64/],
  ['{"cables": []}', /needs "connectors"/],
  ['{"connectors": [], "cables": [null]}', /cables\[0\] must be an object/],
  ['{"candidates": []}', /a result, not a scene/],
])("bad file %#: refused with the cause", async (text, message) => {
  await expect(importFiles([file(text)])).rejects.toMatchObject({
    kind: "input",
    message: expect.stringMatching(message),
  });
});

test("the syntax check agrees with JSON.parse on damaged files", async () => {
  const damage = fc.tuple(
    fc.jsonValue({ maxDepth: 3 }),
    fc.nat(),
    fc.constantFrom("", ...'",:[]{}\\-.e0 \n'),
  );
  const property = fc.asyncProperty(damage, async ([value, at, letter]) => {
    const whole = JSON.stringify(value);
    const cut = at % whole.length;
    const text = `{"connectors": [], "cables": [], "extra": ${whole.slice(0, cut)}${letter}${whole.slice(cut + 1)}}`;
    const fault = await importFiles([file(text)]).then(
      () => "",
      ({ message }) => message,
    );
    if (fault === "" || /given twice/.test(fault)) return;
    expect(fault).toMatch(/broken at line/);
    expect(() => JSON.parse(text)).toThrow();
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a harness joins a scene in that scene's unit, and places its connectors", async () => {
  const base = {
    units: "cm",
    objects: [{ shape: "sphere", radius: 2 }],
    connectors: [
      { id: "A", position: [9, 9, 9] },
      { id: "B", position: null },
    ],
    cables: [{ id: "W1", from: "A", to: "B" }],
  };
  const { scene, warnings } = await importFiles([file(base), file(kbl(), "door.kbl")]);
  expect(scene).toMatchObject({ units: "cm", objects: base.objects });
  expect(scene.connectors).toEqual([
    { id: "A", position: [9, 9, 9] },
    { id: "B", position: [30, 40, 0] },
    { id: "A (2)", position: [0, 0, 0] },
  ]);
  expect(scene.cables[1]).toEqual({
    id: "W1 (2)",
    from: "A (2)",
    to: "B",
    diameter: 0.16,
    crossSection: 0.5,
  });
  expect(warnings[0].message).toMatch(/door.kbl.*"A" is now "A \(2\)", "W1" is now "W1 \(2\)"/);
});

test("a change of unit scales lengths, and no counts, angles or factors", async () => {
  const scaled = (by) => ({
    grid: { min: [0, 0, 0], max: [by, by, by], size: [5, 5, 5] },
    objects: [{ shape: "box", size: [by, by, by], rotation: [90, 0, 0], heat: { range: by, penalty: 3 } }],
    rules: { bendRadiusFactor: 5, clipSpacing: [by, 2 * by] },
  });
  const empty = { connectors: [], cables: [] };
  const { scene } = await importFiles([file(empty), file({ ...empty, units: "m", ...scaled(1) })]);
  expect(scene).toEqual({ ...empty, units: "mm", ...scaled(1000) });
});
