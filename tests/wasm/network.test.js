import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { rebuildNetwork } from "../../wasm/dist/formats/export/rebuild-network.js";
import { createEngine, keyOfEnd } from "../../wasm/dist/index.js";

let engine;
beforeAll(async () => {
  engine = await createEngine({ threads: 1 });
});
afterAll(() => engine.close());

/** Few places on a small grid, so that connectors share nodes and cables pass them. */
const place = fc.tuple(fc.constantFrom(0, 2, 10, 20, 23, 40), fc.constantFrom(0, 10, 11, 30), fc.constant(0));
const scenes = fc
  .tuple(
    fc.array(place, { minLength: 6, maxLength: 6 }),
    fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 1, maxLength: 7 }),
  )
  .map(([places, ends]) => ({
    grid: { min: [0, 0, 0], max: [40, 30, 0], size: [5, 4, 1] },
    connectors: places.map((position, at) => ({ id: `P${at}`, position: [...position] })),
    cables: ends.map(([from, to], at) => ({
      id: `W${at}`,
      from: `P${from}`,
      to: `P${to}`,
      diameter: 1 + at,
    })),
  }));
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? +item.toFixed(9) : item)));

test("every cable runs unbroken from connector to connector, and an old result gets the very same network", async () => {
  const holds = async (scene) => {
    const { candidates } = await engine.route(scene, { weights: [0.2, 0.9], iterations: 3 });
    const places = new Map(scene.connectors.map(({ id, position }) => [id, position]));
    for (const { network, routes } of candidates) {
      for (const { id, from, to } of scene.cables) {
        let [at, reached] = [places.get(from), undefined];
        for (const name of network.cableBundles[id]) {
          const bundle = network.bundles.find((one) => one.id === name);
          const forward = reached
            ? keyOfEnd(bundle.from) === reached
            : "connector" in bundle.from && `${bundle.points[0]}` === `${at}`;
          expect(bundle.points.at(forward ? 0 : -1)).toEqual(at);
          [at, reached] = [bundle.points.at(forward ? -1 : 0), keyOfEnd(forward ? bundle.to : bundle.from)];
        }
        expect(at).toEqual(places.get(to));
      }
      expect(
        rounded(
          rebuildNetwork(
            scene,
            scene.cables.map(({ id }) => routes[id]),
          ),
        ),
      ).toEqual(rounded(network));
    }
  };
  await fc.assert(fc.asyncProperty(scenes, holds), { seed: 1, numRuns: 150 });
});
