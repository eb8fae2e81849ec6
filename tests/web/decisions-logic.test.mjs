// The edits of waypoints, nets, classes and locks, with no browser. The core judges what they give.

import { convertUnits } from "loomwright/formats";
import { Quaternion, Vector3 } from "three";
import { afterAll, expect, test } from "vitest";
import { createEngine, routeIdsOf, unspliceNet } from "../../wasm/dist/index.js";
import { movedBy, NO_TURN } from "../../web/src/edit/commands/transform.ts";
import { boreAcross, boreThrough } from "../../web/src/edit/view/walls.ts";
import * as cables from "../../web/src/scene/cables.ts";
import { changed, KINDS, listOf } from "../../web/src/scene/changes.ts";
import { isEditable } from "../../web/src/scene/editable.ts";
import { copied, pasted } from "../../web/src/scene/fragments.ts";
import * as nets from "../../web/src/scene/nets.ts";
import { refuseNewFaults } from "../../web/src/scene/refusals.ts";
import { renamed, renamedClass } from "../../web/src/scene/renaming.ts";
import { keyWithoutLook, routablePart } from "../../web/src/scene/routable.ts";
import { removed, settled } from "../../web/src/scene/settling.ts";
import { classesOf, routesIn } from "../../web/src/scene/wiring.ts";

const engine = await createEngine();
afterAll(() => engine.close());

const [A, B, C, D] = [0, 1, 2, 3].map((at) => [100 * at, 20 * (at % 2), 0]);
const zone = { shape: "box", size: [80, 20, 20], solid: false };
const START = {
  objects: [
    { id: "stove", shape: "sphere", radius: 5, heat: { range: 20, penalty: 1 }, classes: ["signal"] },
    { id: "duct", ...zone, duct: {}, keepIn: true, classes: ["power", "signal"] },
  ],
  connectors: Object.entries({ A, B, C, D }).map(([id, position]) => ({ id, position })),
  waypoints: [
    { id: "P", position: [50, 40, 0] },
    { id: "G", kind: "grommet", position: [250, 40, 0], direction: [1, 0, 0], bore: 12 },
  ],
  cables: [
    { id: "W1", from: "A", fromPin: "1", to: "B", class: "power", via: ["P"], maxLength: 500 },
    { id: "W2", from: "D", to: "A", toPin: "1", class: "power", via: ["G", "P"], minBendRadius: 9 },
    { id: "S", from: "B", to: "C", class: "signal" },
  ],
  nets: [
    {
      id: "N",
      ends: [{ connector: "A", pin: "2" }, { connector: "B", pin: "3", via: ["P"] }, { connector: "C" }],
      wires: [{ id: "X", from: "A", fromPin: "2", to: "B", toPin: "3", via: ["P"] }],
    },
  ],
  locks: [{ id: "L", cables: ["W1", "N>B:3"], points: [A, [50, 40, 0], B], from: "A", to: "B" }],
  rules: { separation: [{ classes: ["power", "signal"], distance: 10 }] },
};

const item = (kind, id, scene = START) => ({
  kind,
  index: scene[kind].findIndex((entry) => entry.id === id),
});
const everything = (scene) =>
  KINDS.flatMap((kind) => listOf(scene, kind).map((_, index) => ({ kind, index })));
const without = (kind, id) => settled(START, removed(START, [item(kind, id)]));

test("a new name reaches ends, wires, via, locks and rules, and takes nothing away", () => {
  let scene = renamed(START, item("connectors", "B"), "Lamp");
  scene = renamed(scene, item("nets", "N"), "Earth");
  scene = renamed(scene, item("cables", "W1"), "Feed");
  scene = renamedClass(renamed(scene, item("waypoints", "P"), "Q"), "signal", "data");
  expect(scene.locks).toMatchObject([{ cables: ["Feed", "Earth>Lamp:3"], from: "A", to: "Lamp" }]);
  expect(scene.nets[0]).toMatchObject({
    ends: [{}, { via: ["Q"] }, {}],
    wires: [{ to: "Lamp", via: ["Q"] }],
  });
  expect(scene.rules.separation[0].classes).toEqual(["power", "data"]);
  expect(scene.objects.map(({ classes }) => classes)).toEqual([["data"], ["power", "data"]]);
  expect(settled(START, renamed(START, item("connectors", "A"), "Z")).notes).toEqual([]);
  expect(() => renamed(START, item("nets", "N"), "W1")).toThrow(/taken/);
});

test("the last cable of a class takes its rules along, and says so", () => {
  const { scene, notes } = without("cables", "S");
  expect(scene.rules).toEqual({});
  expect(scene.objects).toEqual([
    { id: "stove", shape: "sphere", radius: 5 },
    { ...START.objects[1], classes: ["power"] },
  ]);
  expect(notes.join()).toMatch(/class signal.*separation of power from signal.*heat of stove/);
  const retyped = settled(START, cables.withClass(START, [item("cables", "S")], "data"));
  expect([retyped.scene.objects[0].classes, retyped.notes]).toEqual([["data"], []]);
});

test("a connector takes its cables, its ends of nets and their locks, and a waypoint leaves every via", () => {
  const { scene, notes } = without("connectors", "A");
  expect(scene.cables.map(({ id }) => id)).toEqual(["S"]);
  expect(scene.nets).toEqual([{ id: "N", ends: [{ connector: "B", pin: "3" }, { connector: "C" }] }]);
  expect(scene.locks).toBeUndefined();
  expect(notes.join(" ")).toMatch(/W1 and W2 went.*stands in for X.*pass P.*No lock holds W1 and N>B:3/);
  expect(JSON.stringify(without("waypoints", "P").scene)).not.toContain('"P"');
});

test("wires become a net that passes their waypoints, and come back as they were", () => {
  const { scene, notes } = nets.netOfWires(START, new Set([0, 1]));
  expect(scene.nets[1]).toMatchObject({
    ends: [
      { connector: "A", pin: "1" },
      { connector: "B", via: ["P"] },
      { connector: "D", via: ["P", "G"] },
    ],
    class: "power",
    minBendRadius: 9,
  });
  expect(notes.join()).toMatch(/greatest length of W1/);
  expect(unspliceNet(scene, "N1").cables.slice(1)).toEqual(START.cables.slice(0, 2));
  expect(() => nets.netOfWires(START, new Set([0, 2]))).toThrow(/one class/);
});

test("a waypoint goes where it makes the least detour, and typed names may hold commas", () => {
  const scene = changed(START, "cables", [1], { via: ["P"] });
  expect(cables.passing(scene, routesIn(scene)[1], "G").cables[1].via).toEqual(["G", "P"]);
  expect(cables.typedVia(renamed(START, item("waypoints", "P"), "a, b"), "G, a, b,new,")).toEqual([
    "G",
    "a, b",
    "new",
  ]);
});

test("what passes an unplaced waypoint waits, with its locks and its class's rules", () => {
  const part = routablePart(changed(START, "waypoints", [0], { position: null }));
  expect([routeIdsOf(part), part.locks, part.rules]).toEqual([["S"], undefined, {}]);
});

test("a net's cross-section reaches the solver, and its colour doesn't", () => {
  const keyWith = (changes) => keyWithoutLook(changed(START, "nets", [0], changes));
  expect(keyWith({ color: "#112233" })).toBe(keyWith({}));
  expect(keyWith({ crossSection: 4 })).not.toBe(keyWith({}));
});

test("waypoints and locks go with the whole scene, and with its unit", () => {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 0, 1), Math.PI / 2);
  const { connectors, waypoints, locks } = movedBy(START, everything(START), [1, 2, 3], turn, [0, 0, 0]);
  expect(waypoints[1]).toMatchObject({ position: [-39, 252, 3], direction: [0, 1, 0] });
  expect(locks[0].points).toEqual(
    [connectors[0], waypoints[0], connectors[1]].map(({ position }) => position),
  );
  expect(movedBy(START, [item("connectors", "A")], [1, 2, 3], NO_TURN, [0, 0, 0]).locks).toBe(START.locks);
  expect(convertUnits(START, "cm")).toMatchObject({
    waypoints: [{ position: [5, 4, 0] }, { bore: 1.2, direction: [1, 0, 0] }],
    cables: [{ maxLength: 50 }, { minBendRadius: 0.9 }, {}],
    locks: [{ points: [A, [5, 4, 0], [10, 2, 0]] }],
    rules: { separation: [{ distance: 1 }] },
  });
});

test("a grommet spans the layers of one wall, and not the next wall", () => {
  const slab = (x, thickness) => ({ shape: "box", position: [x, 0, 0], size: [thickness, 500, 500] });
  const scene = { clearance: 2, objects: [slab(30, 60), slab(65, 4), slab(200, 10)] };
  const through = boreThrough(scene, 1000, new Vector3(0, 10, 20), new Vector3(-1, 0, 0));
  expect([through.centre.x, through.length]).toEqual([expect.closeTo(33.5), expect.closeTo(77)]);
  const across = boreAcross(scene, scene.objects[2], new Vector3(203, 10, 0), 2);
  expect([across.centre.x, across.direction.x, across.length]).toEqual(
    [200, 1, 20].map((value) => expect.closeTo(value)),
  );
});

/** One of the editor's changes, with names from so few that they often clash. */
function randomChange(scene, clipboard, random) {
  const one = (list) => list[Math.floor(random() * list.length)];
  const some = (list, share) => list.filter(() => random() < share);
  const name = () => one(["A", "B", "E", "P", "Q", "N", "W1", "N>B", "B:3", "power", "signal", "data"]);
  const [all, route] = [everything(scene), one(routesIn(scene))];
  const indexIn = (kind) => Math.floor(random() * listOf(scene, kind).length);
  const [net, end] = [indexIn("nets"), Math.floor(random() * 3)];
  const pin = one([undefined, "2", "3"]);
  return one([
    () => removed(scene, some(all, 0.08)),
    () => renamed(scene, one(all), name()),
    () => pasted(scene, one([clipboard, copied(scene, some(all, 0.2))]), [5, 5, 0]).scene,
    () => cables.withClass(scene, some(all, 0.3), one([undefined, name()])),
    () => cables.withoutClass(scene, one(classesOf(scene))),
    () => renamedClass(scene, one(classesOf(scene)), name()),
    () => (route ? cables.withVia(scene, route, some([name(), name()], 0.6)) : scene),
    () => changed(cables.withConnector(scene, "E"), "cables", [indexIn("cables")], { to: "E" }),
    () => nets.netOfWires(scene, new Set([indexIn("cables"), indexIn("cables")])).scene,
    () => (scene.nets ? unspliceNet(scene, scene.nets[net].id) : scene),
    () => nets.withEnd(scene, net, { connector: name(), ...(pin && { pin }) }),
    () => nets.withoutEnd(scene, net, end),
    () => nets.fedFrom(scene, net, end),
    () => nets.changedEnd(scene, net, end, one([{ pin }, { connector: name() }])),
    () => changed(scene, "waypoints", [indexIn("waypoints")], one([{ kind: "clip" }, { position: null }])),
    () => changed(scene, "objects", [indexIn("objects")], one([{ solid: undefined }, { heat: undefined }])),
    () => convertUnits(scene, one(["mm", "in"])),
  ])();
}

const REFUSALS = /is taken|one class|two ends|that end already|Two routes/;

test("after any sequence of edits the core takes the scene, and the part that is routed, with no warning", async () => {
  let [seed, made] = [12, 0];
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  for (let run = 0; run < 80; run++) {
    let scene = START;
    const clipboard = copied(
      START,
      everything(START).filter(() => random() < 0.4),
    );
    for (let step = 0; step < 12; step++) {
      try {
        const next = settled(scene, randomChange(scene, clipboard, random)).scene;
        refuseNewFaults(scene, next);
        scene = next;
      } catch (error) {
        expect(error.message).toMatch(REFUSALS);
        continue;
      }
      made++;
      expect(isEditable(scene)).toBe(true);
      for (const each of new Set([scene, routablePart(scene)]))
        expect((await engine.inspect(each)).warnings, JSON.stringify(each)).toEqual([]);
    }
  }
  expect(made).toBeGreaterThan(700);
});
