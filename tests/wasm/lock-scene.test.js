import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { changesBetween, createEngine, lockScene, routeIdsOf, unlockScene } from "../../wasm/dist/index.js";
import { finished, lengthOf, netScene } from "./support/net-scene.js";
import { loomwright, scratchFolder } from "./support/processes.js";

const scene = netScene();
const scratch = scratchFolder();
let engine, result, detail;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
  ({ result, detail } = await finished(engine, scene));
});
afterAll(() => engine.close());

const locksOf = ({ locks }, route) => locks.filter(({ cables }) => cables.includes(route));
const lockedLength = (locked, route) =>
  locksOf(locked, route).reduce((sum, { points }) => sum + lengthOf(points), 0);
const finishedLength = (route) =>
  detail.cableLengths[route] ??
  detail.pieces.reduce((sum, { id, legs }) => sum + (legs.includes(route) ? detail.cableLengths[id] : 0), 0);
const pointsOf = ({ locks }) => locks.flatMap(({ points }) => points.map(String));

test("locks hold every route from connector to connector, at its length, in fewer points", async () => {
  const locked = lockScene(scene, detail);
  expect((await engine.inspect(locked)).warnings).toEqual([]);
  for (const route of routeIdsOf(scene)) {
    expect(Math.abs(lockedLength(locked, route) / finishedLength(route) - 1)).toBeLessThan(0.0005);
    const ends = locksOf(locked, route).flatMap(({ points, from, to }) => [
      from ?? String(points[0]),
      to ?? String(points.at(-1)),
    ]);
    const loose = ends.filter((end) => ends.indexOf(end) === ends.lastIndexOf(end));
    expect(loose.sort()).toEqual([{ W1: "A", W2: "B" }[route] ?? route[4], "G"]);
  }
  expect(locked.locks).toHaveLength(detail.bundles.length);
  for (const { id, position } of detail.splices)
    expect(locked.locks.find((lock) => lock.id === id).points[0]).toEqual(position);
  expect(pointsOf(locked).length).toBeLessThan(detail.bundles.flatMap(({ points }) => points).length / 2);
});

test("locking in steps moves no point, and makes no copy", () => {
  const first = lockScene(scene, detail, { cables: ["W1"] });
  expect(first.locks).toMatchObject([{ cables: ["W1"], from: "G", to: "A" }]);
  const second = lockScene(first, detail, { cables: ["GND"] });
  const all = lockScene(second, detail);
  expect(locksOf(second, "W2")).toEqual([]);
  expect(pointsOf(all)).toEqual(expect.arrayContaining([...pointsOf(first), ...pointsOf(second)]));
  const total = all.locks.reduce((sum, { points }) => sum + lengthOf(points), 0);
  expect(total / detail.totals.bundleLength).toBeCloseTo(1, 3);
  expect(lockScene(all, detail)).toEqual(all);
});

test("one bundle can be locked, a waypoint stays exact, and a cable that is locked again leaves its old way", () => {
  const { id, points } = detail.bundles.find((bundle) => bundle.points.length > 30);
  const steered = { ...scene, waypoints: [{ id: "P", position: points[17] }] };
  const { locks } = lockScene(steered, detail, { bundles: [id] });
  expect(locks).toHaveLength(1);
  expect(locks[0].points).toContainEqual(points[17]);

  const stale = {
    id: "old",
    cables: ["W1", "W2"],
    points: [
      [0, 0, 60],
      [99, 0, 60],
    ],
  };
  const again = lockScene({ ...scene, locks: [stale] }, detail, { cables: ["W1"] });
  expect(again.locks.map(({ cables }) => cables)).toEqual([["W2"], ["W1"]]);
});

test("unlocking frees what is named, and unknown names are refused", () => {
  const locked = lockScene(scene, detail);
  expect(unlockScene(locked)).toEqual(scene);
  const left = unlockScene(locked, { cables: ["GND", "W1"] }).locks.flatMap(({ cables }) => cables);
  expect(new Set(left)).toEqual(new Set(["W2"]));
  expect(unlockScene(locked, { locks: ["L1"] }).locks).toEqual(locked.locks.slice(1));
  expect(() => lockScene(scene, detail, { cables: ["W1", "W9"] })).toThrow(/no cable or net "W9"/);
  expect(() => lockScene(scene, detail, { bundles: ["B99"] })).toThrow(/no bundle "B99"/);
  expect(() => unlockScene(locked, { locks: ["L99"] })).toThrow(/no lock "L99"/);
  expect(() => lockScene({ ...scene, cables: [] }, detail)).toThrow(/another scene.*"W1"/);
});

test("changes name cables by id and bundles by place, however those are cut", () => {
  const harness = (...bundles) => ({
    bundles: bundles.map(([cables, ...points], at) => ({
      id: `B${at + 1}`,
      cables: [...cables],
      diameter: 2,
      length: lengthOf(points),
      points,
    })),
    cableLengths: Object.fromEntries(
      [...new Set(bundles.flatMap(([cables]) => [...cables]))].map((id) => [
        id,
        bundles.reduce((sum, [cables, ...points]) => sum + (cables.includes(id) ? lengthOf(points) : 0), 0),
      ]),
    ),
  });
  const before = harness(
    ["a", [0, 0, 0], [100, 0, 0]],
    ["b", [0, 50, 0], [80, 50, 0]],
    ["c", [0, 0, 9], [7, 0, 9]],
  );
  const after = harness(
    ["an", [0, 0, 0], [40, 0, 0]],
    ["a", [40, 0, 0], [100, 0, 0]],
    ["n", [40, 0, 0], [40, -20, 0]],
    ["b", [0, 50, 0], [40, 80, 0], [80, 50, 0]],
  );
  expect(changesBetween(before, after)).toEqual({
    added: [{ id: "n", length: 60 }],
    removed: [{ id: "c", length: 7 }],
    changed: [{ id: "b", before: 80, after: 100, difference: 20 }],
    unchanged: 1,
    newBundles: ["B3"],
    movedBundles: ["B4"],
    goneBundles: ["B2", "B3"],
  });
});

test("the command locks the cables that it is given, and detail says what changed", async () => {
  const files = [scratch.write("scene.json", scene), scratch.write("result.json", result)];
  const { stderr } = await loomwright([
    "lock",
    ...files,
    "--cables",
    "W1, GND",
    "--out",
    scratch.path("locked.json"),
  ]);
  expect(stderr).toMatch(/Locked: 1 of 2 cables and 1 of 1 net/);
  expect(JSON.parse(readFileSync(scratch.path("locked.json")))).toEqual(
    lockScene(scene, detail, { cables: ["W1", "GND"] }),
  );
  expect(await loomwright(["lock", ...files, "--cables", "W9"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"W9"'),
  });

  const earlier = scratch.write("earlier.json", {
    ...detail,
    cableLengths: { ...detail.cableLengths, W1: detail.cableLengths.W1 - 25 },
  });
  const compared = await loomwright(["detail", ...files, "--no-sag", "--against", earlier]);
  expect(compared.stderr).toMatch(/1 changed in length.*\n {2}W1 is 25 mm longer/);
  expect(await loomwright(["route", files[0], "--against", earlier])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--against"),
  });
});

test("locked lengths, those of pieces too, move by under 1% when a wire is added", async () => {
  const locked = lockScene(scene, detail);
  const next = {
    ...locked,
    connectors: [...scene.connectors, { id: "D", position: [280, 0, 20] }],
    cables: [...scene.cables, { id: "new", from: "D", to: "B", diameter: 3 }],
  };
  const after = (await finished(engine, next)).detail;
  for (const [id, length] of Object.entries(detail.cableLengths))
    expect(Math.abs(after.cableLengths[id] / length - 1), id).toBeLessThan(0.01);
  expect(after.bundles.some(({ cables }) => cables.includes("new") && cables.includes("W2"))).toBe(true);

  // Locked again, the earlier points stay, and no stretch is there twice.
  const again = lockScene(next, after);
  expect(pointsOf(again)).toEqual(expect.arrayContaining(pointsOf(locked)));
  const total = again.locks.reduce((sum, { points }) => sum + lengthOf(points), 0);
  expect(total / after.totals.bundleLength).toBeCloseTo(1, 2);
});
