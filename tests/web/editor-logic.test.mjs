// The formats of saves and links, and the edits, with no browser.

import "fake-indexeddb/auto";
import { deflateSync } from "node:zlib";
import { openDB } from "idb";
import { expect, test } from "vitest";
import { copied, pasted } from "../../web/src/scene/fragments.ts";
import { renamed } from "../../web/src/scene/renaming.ts";
import { removed, settled } from "../../web/src/scene/settling.ts";
import { listScenes, readScene, writeFinds, writeProject } from "../../web/src/storage/library.ts";
import { MOST_LINKED_BYTES, readLink, unpack } from "../../web/src/storage/link-format.ts";
import { sceneBlob } from "../../web/src/storage/scene-blob.ts";
import { typedNumber } from "../../web/src/widgets/typed-number.ts";
import first from "./fixtures/version-1.json";

const { scene } = first;

const writeScene = (scene, name, slot) => writeProject({ scene, settings: {} }, name, slot);

test("tabs that write to one scene at the same moment all keep their versions", async () => {
  const slot = await writeScene(scene, "Start");
  const names = ["A", "B", "C"];
  const entries = await Promise.all(names.map((name) => writeScene({ ...scene, name }, name, slot)));
  const files = await Promise.all(entries.map(async ({ id }) => (await readScene(id)).file.text()));
  expect(files.map((file) => JSON.parse(file).name)).toEqual(names);
  expect(await listScenes()).toHaveLength(3);
});

test("what one tab's solver finds neither forks a save nor overwrites another tab's change", async () => {
  const slot = await writeScene(scene, "Found");
  const stored = async () => JSON.parse(await (await readScene(slot.id)).file.text());
  await writeFinds(slot, { weight: 0.1 });
  expect(await stored()).toEqual({ ...scene, project: { weight: 0.1 } });
  expect((await writeProject({ scene, settings: { weight: 0.2 } }, "Found", slot, true)).id).toBe(slot.id);
  await writeFinds(slot, { weight: 0.3 });
  expect(await stored()).toEqual({ ...scene, project: { weight: 0.2 } });
});

test("a save or a link of a newer format is refused by its version", async () => {
  const entry = await writeScene(scene, "Newer");
  const database = await openDB("loomwright");
  await database.put("entries", { ...entry, version: 99 });
  database.close();
  await expect(readScene(entry.id)).rejects.toThrow(/version 99/);
  expect(() => readLink(first.link.replace("v=1", "v=99"))).toThrow(/version 99/);
});

test("a link can't expand past its limit, and its senseless settings are left out", async () => {
  const bomb = deflateSync(Buffer.alloc(2 * MOST_LINKED_BYTES, " ")).toString("base64url");
  await expect(unpack(bomb)).rejects.toThrow(/limit of 8 MB/);
  expect(readLink("#weight=7&method=magic&camera=1_2_3_1_2_3")).toEqual({});
});

test("a mesh that is written in slices reads back whole", async () => {
  const numbers = Array.from({ length: 45_000 }, (_, at) => at);
  const large = {
    ...scene,
    objects: [{ shape: "mesh", vertices: numbers, triangles: numbers.toReversed() }],
  };
  expect(JSON.parse(await (await sceneBlob(large)).text())).toEqual(large);
});

test("cables follow their connectors through renaming, copying and deleting", () => {
  const [a, b] = [0, 1].map((index) => ({ kind: "connectors", index }));
  expect(renamed(scene, a, "Z").cables).toMatchObject([{ from: "Z", to: "B" }]);
  expect(() => renamed(scene, a, "B")).toThrow(/taken/);
  const { scene: copy } = pasted(scene, copied(scene, [a, b, { kind: "cables", index: 0 }]), [1, 0, 0]);
  expect(copy.cables[1]).toMatchObject({ id: "W2", from: "A 2", to: "B 2" });
  expect(settled(copy, removed(copy, [a])).scene.cables).toEqual([copy.cables[1]]);
});

test("a typed length may have a decimal comma or its own unit, but no doubtful comma", () => {
  expect(["1,5", "2 in", "−3e1"].map((text) => typedNumber(text, { unit: "cm" }))).toEqual([1.5, 5.08, -30]);
  expect(() => typedNumber("1,250")).toThrow(/thousands/);
});
