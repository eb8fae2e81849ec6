import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";

let engine;
let study;
beforeAll(async () => {
  engine = await createEngine({ threads: 2 });
  study = engine.study;
});
afterAll(() => engine.close());

const at = (x, y) => [x, y, 0];

function flatScene([columns, rows], objects, ends) {
  return {
    grid: { min: at(0, 0), max: at(columns - 1, rows - 1), size: [columns, rows, 1] },
    objects,
    connectors: ends.flatMap(([from, to], k) => [
      { id: `F${k}`, position: at(...from) },
      { id: `T${k}`, position: at(...to) },
    ]),
    cables: ends.map((_, k) => ({ id: `W${k}`, from: `F${k}`, to: `T${k}` })),
  };
}

const post = { shape: "box", position: at(5, 3), size: [1.1, 3.1, 1], heat: { range: 3, penalty: 2 } };
// biome-ignore format: a cable to a line
const room = flatScene([11, 7], [post], [
  [[0, 0], [10, 1]],
  [[0, 3], [10, 3]],
  [[1, 6], [10, 6]],
]);
/** A corridor of 24 edges, with three ends 8 apart. The second cable runs towards the shared one. */
// biome-ignore format: a cable to a line
const ring = flatScene([9, 5], [{ shape: "box", position: at(4, 2), size: [7.1, 3.1, 1] }], [
  [[4, 0], [0, 4]],
  [[8, 4], [4, 0]],
]);

const sum = (values) => values.reduce((a, b) => a + b, 0);
const costAt = (harness, weight) => (1 - weight) * harness.cableCost + weight * harness.bundleCost;

/** Bellman and Ford's distances, with `price(index, isForward)` for each edge. */
function distances(edges, start, price) {
  const known = new Map([[`${start}`, 0]]);
  for (let changed = true; changed; ) {
    changed = false;
    for (const [index, { from, to }] of edges.entries()) {
      for (const isForward of [true, false]) {
        const [u, v] = isForward ? [from, to] : [to, from];
        const offer = known.get(`${u}`) + price(index, isForward);
        if (!(offer < (known.get(`${v}`) ?? Number.POSITIVE_INFINITY))) continue;
        known.set(`${v}`, offer);
        changed = true;
      }
    }
  }
  return known;
}

test("the graph is what solids leave of the grid", async () => {
  const { nodes, edges } = await study.graph(ring);
  expect([nodes.length, edges.length]).toEqual([24, 24]);
  expect(edges[0]).toEqual({ from: at(0, 0), to: at(1, 0), cost: 1 });
});

test("searches settle nodes in order and at their true cost, and better estimates settle fewer", async () => {
  const { edges } = await study.graph(room);
  const truth = distances(edges, at(0, 3), (index) => edges[index].cost);
  const counts = [];
  for (const estimate of ["none", "straightLine", "exact"]) {
    const { settled, route, cost } = await study.search(room, { cable: "W1", estimate });
    expect(cost).toBeCloseTo(truth.get("10,3,0"), 4);
    expect([route[0], route.at(-1)]).toEqual([at(0, 3), at(10, 3)]);
    let key = 0;
    for (const node of settled) {
      expect(node.cost).toBeCloseTo(truth.get(`${node.point}`), 3);
      expect(node.cost + node.estimate).toBeGreaterThan(key - 0.01);
      key = node.cost + node.estimate;
    }
    expect(key).toBeCloseTo(cost, 2);
    counts.push(settled.length);
  }
  expect(counts[0]).toBe([...truth.values()].filter((cost) => cost <= truth.get("10,3,0") + 1e-6).length);
  expect(counts[1]).toBeLessThan(counts[0]);
  expect(counts[2]).toBeLessThan(counts[1]);
});

test("scores a routing through given points, and a candidate as the solver does", async () => {
  const around = await study.score(ring, { via: { W0: [at(8, 0), at(8, 4)] } });
  expect(around).toMatchObject({ cableCost: 24, bundleCost: 16 });
  const withLoop = await study.score(ring, { via: { W0: [at(6, 0), at(0, 0)] } });
  expect(withLoop).toMatchObject({ cableCost: 16, bundleCost: 16 });

  const { weights, candidates } = await engine.route(room, { weights: [0.8], iterations: 20 });
  const { id, topology, pareto, ...best } = candidates[weights[0].best];
  expect(await study.score(room, { via: best.routes })).toEqual(best);
});

test("the HRH's tries end where the method does, each no dearer than the last", async () => {
  const { harnesses, tries } = await study.hrh(room, { bundleWeight: 0.8 });
  const { weights } = await engine.route(room, { method: "hrh", weights: [0.8] });
  expect(harnesses.length).toBeGreaterThan(1);
  expect(harnesses.length - 1).toBe(weights[0].iterations);
  expect(tries.at(-1).cost).toBeCloseTo(weights[0].upperBound, 9);
  expect(tries.some((tried) => tried.bundle)).toBe(true);
  let before = 0;
  for (const { cable, improved, harness, cost } of tries) {
    expect(harness).toBe(before + Number(improved));
    expect(cost).toBeCloseTo(costAt(harnesses[harness], 0.8), 9);
    expect(cost < costAt(harnesses[before], 0.8) - 1e-9).toBe(improved);
    const moved = room.cables.filter(
      ({ id }) => `${harnesses[harness].routes[id]}` !== `${harnesses[before].routes[id]}`,
    );
    if (cable !== undefined) expect(moved).toEqual(improved ? [room.cables[cable]] : []);
    before = harness;
  }
});

describe("the SHRH's steps", () => {
  test("are the method's own", async () => {
    const { iterations } = await study.shrh(room, { bundleWeight: 0.7, steps: 30 });
    const { weights } = await engine.route(room, { method: "shrh", weights: [0.7], iterations: 31 });
    expect(iterations).toHaveLength(31);
    expect(iterations.at(-1).lowerBound).toBeCloseTo(weights[0].lowerBound, 9);
  });

  test.each([false, true])(
    "keep within each edge's price, and give the value that they claim (directed: %s)",
    async (directed) => {
      // The first two cables share an end, as `from` and as `to`.
      const scene = structuredClone(room);
      scene.cables[1] = { id: "W1", from: "T1", to: "F0" };
      const ends = scene.cables.map(({ from, to }) =>
        [from, to].map((id) => scene.connectors.find((one) => one.id === id).position),
      );
      const { edges } = await study.graph(scene);
      const { start: now, iterations } = await study.shrh(scene, { bundleWeight: 0.9, steps: 25, directed });
      expect(iterations.at(-1).lowerBound).toBeGreaterThan(1.1 * iterations[0].value);
      for (const { prices, value, changes } of iterations) {
        for (const [k, [from, to]] of ends.entries()) {
          const price = (e, isForward) =>
            0.1 * edges[e].cost + (isForward || !directed ? now[e].shares : now[e].backShares)[k];
          const truth = distances(edges, from, price).get(`${to}`);
          expect(prices[k]).toBeLessThanOrEqual(truth);
          expect(prices[k]).toBeCloseTo(truth, 3);
        }
        expect(value).toBeCloseTo(sum(prices), 9);
        for (const change of changes) {
          const { edge, shares, backShares: back = [] } = change;
          now[edge] = change;
          const charge = directed
            ? Math.max(shares[0] + back[1], back[0] + shares[1]) + Math.max(shares[2], back[2])
            : sum(shares);
          expect(charge / (0.9 * edges[edge].cost)).toBeLessThan(1 + 5e-7);
          expect(Math.min(...shares, ...back)).toBeGreaterThanOrEqual(0);
        }
      }
    },
  );

  test("stop at the LP's value on a ring, where directed ones reach the optimum", async () => {
    const last = async (directed) =>
      (await study.shrh(ring, { bundleWeight: 1, steps: 300, directed })).iterations.at(-1);
    expect((await last(false)).lowerBound).toBeCloseTo(12, 1);
    expect((await last(true)).lowerBound).toBeCloseTo(16, 1);
  });

  test("prove no more than the optimum, however the prices are split", async () => {
    const { edges } = await study.graph(room);
    const { weights } = await engine.route(room, { weights: [0.6], iterations: 50 });
    const proportions = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 }).filter((parts) => sum(parts) > 0);
    const everyEdge = fc.array(proportions, { minLength: edges.length, maxLength: edges.length });
    const holds = async (parts) => {
      const splits = edges.map(({ from, to }, e) => ({ from: to, to: from, proportions: parts[e] }));
      const { start, iterations } = await study.shrh(room, { bundleWeight: 0.6, splits });
      expect(start[7].shares[1]).toBeCloseTo((0.6 * edges[7].cost * parts[7][1]) / sum(parts[7]), 5);
      expect(iterations[0].value).toBeLessThanOrEqual(weights[0].upperBound);
    };
    await fc.assert(fc.asyncProperty(everyEdge, holds), { seed: 1, numRuns: 20 });
  });
});

test("the front comes from every routing", async () => {
  const scene = structuredClone(ring);
  scene.connectors[1].position = at(3, 4);
  scene.connectors[2].position = at(6, 4);
  const { routings, costs, harnesses } = await study.front(scene);
  expect(routings).toBe(4);
  expect(costs.map(String)).toEqual(["21,21", "23,13", "25,14", "27,24"]);
  expect(harnesses.map(({ cableCost, bundleCost }) => [cableCost, bundleCost])).toEqual(costs.slice(0, 2));
});

const split = (changes) => ({
  bundleWeight: 0.5,
  splits: [{ from: at(0, 0), to: at(1, 0), proportions: [1, 1], ...changes }],
});
const wall = { shape: "box", position: at(2, 1), size: [1.1, 5, 1] };
// biome-ignore format: a case to a line
test.each([
  ["graph", flatScene([51, 50], [], [[[0, 0], [1, 1]]]), {}, /2,550 nodes.*2,500 at most/],
  ["graph", flatScene([3, 3], [], []), {}, /1 to 8 cables, not 0/],
  ["search", ring, { cable: "W9" }, /cable: the scene has no cable "W9"/],
  ["search", ring, { estimate: "psychic" }, /estimate.*straightLine/],
  ["score", ring, { via: { W0: [at(4, 2)] } }, /via.W0\[0\]: a solid removes/],
  ["score", flatScene([5, 3], [wall], [[[0, 0], [1, 1]]]), { via: { W0: [at(4, 1)] } }, /shut this point off/],
  ["hrh", ring, { bundleWeight: Number.NaN }, /bundleWeight/],
  ["hrh", ring, { bundleWeight: 0.5, vai: {} }, /vai: .* no such field/],
  ["shrh", ring, { bundleWeight: 0.5, steps: 501 }, /steps.*500/],
  ["shrh", ring, split({ to: at(2, 0) }), /no edge joins/],
  ["shrh", ring, split({ proportions: [1] }), /one number for each cable/],
  ["shrh", ring, split({ proportions: [0, 0] }), /above 0/],
  ["shrh", ring, split({ proportions: [2, -1] }), /proportions\[1\]/],
  ["shrh", ring, { ...split({}), directed: true }, /can't be set by hand/],
  ["front", room, {}, /too many routings/],
])("%s names the cause of refusal %#", async (topic, scene, question, message) => {
  await expect(study[topic](scene, question)).rejects.toMatchObject({ kind: "input", message: expect.stringMatching(message) });
});
