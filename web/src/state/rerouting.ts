/** Keeps the solver on the draft. One routing is under way at a time, and the next takes the newest scene. */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { type Candidate, LoomwrightError, type Scene } from "loomwright";
import { routablePart, routingKey } from "../scene/routable.js";
import { discardEngine, isFault } from "../platform/engine.js";
import { hasHeavyMesh, sceneBlob } from "../storage/scene-blob.js";
import { draft, inGesture, problem, type Source, source } from "./project.js";
import { open, stop } from "./routing.js";
import { loading, type Project, playing, project, shown } from "./store.js";

/** A routing that has run this long is given up for a finished edit, rather than waited for. */
const PATIENCE_MILLISECONDS = 150;

const draftKey = computed(() => draft.value && routingKey(draft.value));
/** The draft that the solver has answered for, with a harness or an error. `rough` is with stand-ins. */
const answered = signal<{ key: string | undefined; rough?: boolean }>({ key: undefined });
const underWay = signal<{ key: string; since: number } | undefined>(undefined);

/** The harness on show belongs to the scene on show. */
export const upToDate = computed(() => answered.value.key === draftKey.value && !answered.value.rough);

/** They outlast a spell with no way through, so that the harness comes back as it was. */
let lastRoutes: Candidate["routes"] | undefined;

/** For a scene that has just been opened, with its harness or without. */
export function takeOver(routed: boolean): void {
  lastRoutes = undefined;
  answered.value = { key: routed ? draftKey.value : undefined };
}

/** Bytes reach the solver's worker at no cost, where a large mesh's numbers would hold up the page. */
export async function textFor(scene: Scene): Promise<Project["text"]> {
  return hasHeavyMesh(scene) ? new Uint8Array(await (await sceneBlob(scene)).arrayBuffer()) : undefined;
}

async function projectFor(scene: Scene, from: Source, dragged: boolean): Promise<Project> {
  const exact = routablePart(scene);
  const rough = dragged ? await (await import("../edit/stand-ins.js")).withStandIns(exact) : exact;
  // Stand-ins would change the automatic grid.
  const routed = rough === exact ? exact : { ...rough, grid: rough.grid ?? project.peek()?.grid };
  const text = await textFor(routed);
  return { scene: routed, text, name: from.name, isExample: false, warnings: [], rough: rough !== exact };
}

async function reroute(scene: Scene, from: Source, key: string, dragged: boolean): Promise<void> {
  const run = { key, since: performance.now() };
  underWay.value = run;
  lastRoutes = shown.value?.routes ?? lastRoutes;
  await open({
    label: "Routing",
    quiet: true,
    load: () => projectFor(scene, from, dragged),
    paused: !playing.value,
    startFrom: lastRoutes,
    onRouted({ rough }) {
      problem.value = undefined;
      answered.value = { key, rough };
    },
    onRefused: (error, refused) =>
      batch(() => {
        stop();
        const { message, position } =
          error instanceof LoomwrightError ? error : { message: `${error}`, position: undefined };
        problem.value = { message, position, passing: isFault(error) };
        if (isFault(error)) discardEngine();
        answered.value = { key, rough: refused?.rough };
      }),
  });
  if (underWay.value === run) underWay.value = undefined;
}

export function followDraft(): void {
  effect(() => {
    const [scene, from, key, run] = [draft.value, source.value, draftKey.value, underWay.value];
    const dragged = inGesture.value !== undefined;
    if (!scene || !from || key === undefined || loading.value) return;
    const known = answered.value.key === key && (dragged || !answered.value.rough);
    if (!run) {
      if (!known) untracked(() => void reroute(scene, from, key, dragged));
    } else if (!dragged && run.key !== key) {
      const wait = run.since + PATIENCE_MILLISECONDS - performance.now();
      const timer = setTimeout(() => void reroute(scene, from, key, false), wait);
      return () => clearTimeout(timer);
    }
  });
}
