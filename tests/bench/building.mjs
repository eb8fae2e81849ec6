/** What it takes to get from a scene to a harness that can be built, in WebAssembly on two threads. */

import { readFileSync } from "node:fs";
import { glb, kbl } from "../../wasm/dist/formats/export/index.js";
import { createEngine } from "../../wasm/dist/index.js";
import { boredPlate, floorScene, meshBox, seeded } from "../wasm/support/parts.js";
import { generateScene, SIZES } from "./scenes.mjs";

const rounded = (value) => Number(value.toPrecision(3));

/** In a new engine, so that nothing is kept from the call before. */
async function timed(call) {
  const engine = await createEngine({ threads: 2 });
  const start = performance.now();
  const value = await call(engine, () => rounded((performance.now() - start) / 1000));
  const seconds = rounded((performance.now() - start) / 1000);
  engine.close();
  return { value, seconds };
}

const bestOf = ({ candidates, weights }) => candidates[weights[0].best];

function cabinet(seed) {
  const within = seeded(seed);
  const centre = [within(100, 700), within(80, 320), 750];
  return {
    objects: [
      meshBox([400, 200, 750], [800, 400, 1500]),
      boredPlate({ centre, side: 1600, bore: 14, thickness: 20 }),
    ],
    connectors: [100, 1400].map((z) => ({ id: `J${z}`, position: [400, 200, z] })),
    cables: [{ id: "W", from: "J100", to: "J1400" }],
  };
}

/** The peer is the same grid as the scene's own, which gets no passages. */
export async function* measurePassages(given, seed) {
  const read = ({ name, file }) => [name, JSON.parse(readFileSync(file, "utf8"))];
  for (const [name, scene] of given.length > 0 ? given.map(read) : [["cabinet", cabinet(seed)]]) {
    const graphOf = (input) =>
      timed((engine) => engine.open(input, { paused: true, onError() {} }).costField());
    const found = await graphOf(scene);
    const { grid, passages } = found.value;
    const peer = await graphOf({ ...scene, grid, cables: [] });
    yield {
      scene: name,
      passages: passages.length,
      graphSeconds: found.seconds,
      withoutSeconds: peer.seconds,
    };
  }
}

export async function measureStretch(seed) {
  const { value: stretches } = await timed(async (engine) => {
    const all = [];
    for (let at = 0; at < 100; at++) {
      const scene = floorScene(1000 * seed + at);
      const candidate = bestOf(await engine.route(scene, { weights: [0.5], iterations: 20 }));
      all.push((await engine.detail(scene, candidate)).totals.cableLength / candidate.cableLength);
    }
    return all.sort((a, b) => a - b);
  });
  return { scenes: stretches.length, median: rounded(stretches[50]), worst: rounded(stretches.at(-1)) };
}

/** Cables between random places in empty space, each on its shortest path, so that they cross wherever they can. */
export async function measureScale(cables, seed) {
  const within = seeded(seed);
  const place = () => [within(0, 3000), within(0, 1500), within(0, 800)].map(Math.round);
  const ends = Math.round(1.2 * cables);
  const scene = {
    connectors: Array.from({ length: ends }, (_, at) => ({ id: `J${at}`, position: place() })),
    cables: Array.from({ length: cables }, (_, at) => ({
      id: `W${at}`,
      from: `J${at}`,
      to: `J${(at + Math.ceil(within(0, ends - 1))) % ends}`,
      diameter: 1.5,
    })),
  };
  const candidate = bestOf(
    (await timed((engine) => engine.route(scene, { weights: [0], timeLimit: 0.01 }))).value,
  );
  const { value: detail, seconds } = await timed((engine) => engine.detail(scene, candidate));
  const megabytes = (write) => rounded(write(scene, candidate, detail).length / 1e6);
  const bundles = detail.bundles.length;
  return {
    cables,
    bundles,
    seconds,
    msPerBundle: rounded((1000 * seconds) / bundles),
    glbMB: megabytes(glb),
    kblMB: megabytes(kbl),
  };
}

/** The peer is the same method with no rules. */
export async function measureMending(seed) {
  const scene = generateScene({ ...SIZES["100 cables"], seed });
  const options = { method: "hrh", weights: [0.5] };
  const rules = { minBranchSpacing: 80, minTerminalToBranch: 50 };
  let firstSound;
  const { value, seconds } = await timed((engine, clock) =>
    engine.route(
      { ...scene, rules },
      {
        ...options,
        onProgress(snapshot) {
          if (snapshot.weights.length > 0 && bestOf(snapshot).violations.length === 0) firstSound ??= clock();
        },
      },
    ),
  );
  const peer = await timed((engine) => engine.route(scene, options));
  const costRatio = rounded(value.weights[0].upperBound / peer.value.weights[0].upperBound);
  return {
    firstSound,
    seconds,
    withoutRulesSeconds: peer.seconds,
    costRatio,
    violations: bestOf(value).violations.length,
  };
}
