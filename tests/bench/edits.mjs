/**
 * Times edits in an open session on two threads, from `update` to the first snapshot with a harness of the edited
 * scene, and on to the solver's own start. The peer is the same scene opened anew, in an engine that has kept nothing.
 */

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { importFiles } from "../../wasm/dist/formats/index.js";
import { createEngine } from "../../wasm/dist/index.js";
import { ballFiles } from "./ball.mjs";

const EXAMPLE_LIST = new URL("../../web/src/examples/index.ts", import.meta.url);
const ROUNDS = 7;

const replaced = (list, index, change) => list.with(index, { ...list[index], ...change });
const shifted = (position = [0, 0, 0], far) => position.map((value, axis) => value + (axis === 1 ? far : 0));

/** Each makes the edit of one round. A step is about a cell. */
const EDITS = {
  "moved connector"(scene, round, step) {
    const index = scene.connectors.findIndex(({ id }) => id === scene.cables[0].from);
    // Away from the wall that it may stand on.
    const way = scene.waypoints ? -step / 2 : step;
    const position = shifted(scene.connectors[index].position, (round % 2 === 0 ? 1 : 2) * way);
    return { ...scene, connectors: replaced(scene.connectors, index, { position }) };
  },
  "dragged waypoint"(scene, round, step, { point, cables }) {
    const waypoint = { id: "dragged", position: shifted(point, ((1 + round) * step) / ROUNDS) };
    return {
      ...scene,
      waypoints: [...(scene.waypoints ?? []), waypoint],
      cables: scene.cables.map((cable) =>
        cables.includes(cable.id) && !cable.via ? { ...cable, via: [waypoint.id] } : cable,
      ),
    };
  },
  "changed penalty"(scene, round, step) {
    const clip = { range: 5 * step, ...scene.field?.clip, penalty: 2 + round };
    return { ...scene, field: { ...scene.field, clip } };
  },
  "moved object"(scene, round, step) {
    // A wall that moved would leave its grommet behind.
    const index = scene.objects.findLastIndex(({ solid }) => !scene.waypoints || solid === false);
    const position = shifted(scene.objects[index].position, ((1 + round) * step) / ROUNDS);
    return { ...scene, objects: replaced(scene.objects, index, { position }) };
  },
};

/** A session, and a way to time what follows an action on it. */
async function timedSession(scene) {
  const engine = await createEngine({ threads: 2 });
  let watch;
  const timed = (action) =>
    new Promise((resolve, reject) => {
      const start = performance.now();
      let harnessMs;
      watch = ({ candidates, prepared, grid }) => {
        if (candidates.length > 0) harnessMs ??= performance.now() - start;
        if (prepared === 1) resolve({ harnessMs, solverMs: performance.now() - start, grid, candidates });
      };
      Promise.resolve(action(reject)).catch(reject);
    });
  let session;
  const first = await timed((onError) => {
    session = engine.open(scene, { weights: [0.5], onError, onProgress: (snapshot) => watch(snapshot) });
  });
  return { first, update: (edited) => timed(() => session.update(edited)), close: () => engine.close() };
}

async function* measure(name, scene) {
  const { first, update, close } = await timedSession(scene);
  const step = (first.grid.max[1] - first.grid.min[1]) / Math.max(1, first.grid.size[1] - 1);
  const { points, cables } = first.candidates[0].bundles.reduce((one, other) =>
    other.points.length > one.points.length ? other : one,
  );
  const grip = { point: points[points.length >> 1], cables };
  try {
    for (const [edit, make] of Object.entries(EDITS)) {
      const times = [];
      for (let round = 0; round < ROUNDS; round += 1)
        times.push(await update(make(scene, round, step, grip)));
      await update(scene);
      const sorted = (key) => times.map((time) => time[key]).sort((a, b) => a - b);
      const harnessMs = sorted("harnessMs")[ROUNDS >> 1];
      yield {
        scene: name,
        edit,
        harnessMs: Math.round(harnessMs),
        slowestMs: Math.round(sorted("harnessMs").at(-1)),
        solverMs: Math.round(sorted("solverMs")[ROUNDS >> 1]),
        anewMs: Math.round(first.harnessMs),
        timesSooner: Math.round(first.harnessMs / harnessMs),
      };
    }
  } finally {
    close();
  }
}

/** Without `files`, a million triangles with a bracket beside them, and the page's examples. */
export async function* measureEdits(files = []) {
  for (const file of files) yield* measure(file, JSON.parse(readFileSync(file, "utf8")));
  if (files.length > 0) return;
  const { scene } = await importFiles(
    Object.entries(ballFiles(1_000_000)).map(([name, bytes]) => ({ name, bytes })),
  );
  const bracket = { shape: "box", position: [0, 0, 340], size: [80, 80, 20], clippable: true };
  yield* measure("million triangles", { ...scene, objects: [...scene.objects, bracket] });
  const vite = await createServer({
    configFile: false,
    logLevel: "error",
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
  });
  try {
    const { EXAMPLES } = await vite.ssrLoadModule(fileURLToPath(EXAMPLE_LIST));
    for (const { id, load } of EXAMPLES) yield* measure(id, await load());
  } finally {
    await vite.close();
  }
}
