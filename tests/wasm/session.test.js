import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { ENDLESS, hardScene, smallScene } from "./support/scenes.js";

let engine;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
});
afterAll(() => engine.close());

function open(scene, options) {
  const snapshots = [];
  const session = engine.open(scene, { ...options, onProgress: (snapshot) => snapshots.push(snapshot) });
  onTestFinished(() => session.close());
  const until = (holds) => vi.waitUntil(() => snapshots.findLast(holds), { timeout: 30_000, interval: 5 });
  return { session, snapshots, until };
}

/** Jobs take turns, so after this one, any other that had work has done some. */
const aWhile = () => engine.route(hardScene(), { ...ENDLESS, timeLimit: 0.2 });

test("a paused session shows its first routing, and then moves only when told to", async () => {
  const { session, snapshots, until } = open(hardScene(), { ...ENDLESS, paused: true });
  await until(({ phase }) => phase === "routing");
  const prepared = snapshots.length;
  await aWhile();
  expect(snapshots).toHaveLength(prepared);

  session.step();
  session.step();
  await until(() => snapshots.length >= prepared + 2);
  await aWhile();
  expect(snapshots).toHaveLength(prepared + 2);

  session.play();
  await until(({ weights }) => weights[0]?.iterations > 5);
  session.pause();
  await aWhile();
  const paused = snapshots.length;
  await aWhile();
  expect(snapshots).toHaveLength(paused);
});

test("the trail has the bounds of every step, however few snapshots there are", async () => {
  const options = { method: "shrh", weights: [0.6], iterations: 40 };
  const snapshots = [];
  const { weights, trail } = await engine.route(hardScene(), {
    ...options,
    onProgress: (one) => snapshots.push(one),
  });
  expect(trail).toBeUndefined();
  const changes = snapshots.flatMap((one) => one.trail);
  const bounds = ({ lowerBound, upperBound }) => `${lowerBound} ${upperBound}`;
  expect(bounds(changes.at(-1))).toBe(bounds(weights[0]));
  expect(new Set(changes.map(bounds)).size).toBe(changes.length);

  const { session, snapshots: steps, until } = open(hardScene(), { ...options, paused: true });
  await until(({ phase }) => phase === "routing");
  for (let step = 0; step < 5000; step++) session.step();
  await until(({ phase }) => phase === "done");
  const stepped = new Set(steps.flatMap((one) => one.weights.map(bounds)));
  expect(stepped.size).toBeGreaterThan(5);
  expect(changes.map(bounds)).toEqual([...stepped]);
});

test("a new weight wakes a session that was done", async () => {
  const { session, until } = open(smallScene(), { weights: [0.5], iterations: 20 });
  await until(({ phase }) => phase === "done");
  expect(() => session.setWeight(Number.NaN)).toThrow(/from 0 to 1/);
  session.setWeight(0.37);
  const { weights } = await until(({ phase, weights }) => phase === "done" && weights.length === 2);
  expect(weights.find(({ bundleWeight }) => bundleWeight === 0.37).lowerBound).toBeGreaterThan(0);
});

test("the cost field comes without a listener, and has 0 inside a solid", async () => {
  const session = engine.open(smallScene(), { paused: true });
  const { grid, costs } = await session.costField();
  expect(grid).toEqual(smallScene().grid);
  expect([costs.length, costs[0], costs[6]]).toEqual([13 * 9 * 3, 1, 0]);
  expect((await session.costField()).costs).toEqual(costs);
  session.close();
  await expect(session.costField()).rejects.toThrow(/closed/);
});

test("nothing is heard after `close`", async () => {
  const { session, snapshots, until } = open(hardScene(), ENDLESS);
  await until(({ phase }) => phase === "routing");
  session.close();
  const heard = snapshots.length;
  await aWhile();
  expect(snapshots).toHaveLength(heard);
});

test("an unplaced connector goes to `onError`, and fails the cost field", async () => {
  const scene = smallScene();
  scene.connectors[2].position = null;
  const onError = vi.fn();
  const { session } = open(scene, { onError });
  await expect(session.costField()).rejects.toThrow(/"C"/);
  expect(onError).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ place: "connectors[2].position" }),
  );
});
