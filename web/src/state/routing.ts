/** Runs the solver. A new scene or method takes the old one's place only once it has given a harness. */

import { batch, signal } from "@preact/signals";
import type { Candidate, Engine, Session, Snapshot } from "loomwright";
import { discardEngine, isFault, startEngine } from "../platform/engine.js";
import { optionsFor } from "../project/parameters.js";
import { forgetFinished } from "./finishing.js";
import { history, record, recordTrail } from "./history.js";
import { news } from "./notices.js";
import * as store from "./store.js";

const SWEEP = Array.from({ length: 11 }, (_, step) => step / 10);

/** The paper's methods solve in full each weight that they are given, so they wait for the slider to rest. */
const SLIDER_REST_MILLISECONDS = 150;

/** A solver that fails again this soon after it was started again would only go on failing. */
const RELAPSE_MILLISECONDS = 30_000;

export const session = signal<Session | undefined>(undefined);

let attempt: AbortController | undefined;
let recoveredAt = Number.NEGATIVE_INFINITY;
let sliderTimer: ReturnType<typeof setTimeout> | undefined;

/** Gives up what is being opened, and carries on with what the page has. */
export function cancelOpening(): void {
  attempt?.abort();
  attempt = undefined;
  store.loading.value = undefined;
  if (store.playing.value) session.value?.play();
}

/** For reading that comes before an opening, or in its place. `cancelOpening` ends it. */
export function startLoading(label: string): AbortSignal {
  attempt?.abort();
  attempt = new AbortController();
  store.failure.value = undefined;
  store.loading.value = { label };
  session.value?.pause();
  return attempt.signal;
}

/** Leaves the page with no harness, for a scene that has none. */
export function stop(): void {
  forgetFinished();
  session.value?.close();
  session.value = store.project.value = store.snapshot.value = store.chosen.value = undefined;
}

function adopt(opened: Session, next: store.Project, settings: store.Settings, first: Snapshot): void {
  attempt = undefined;
  session.value?.close();
  session.value = opened;
  forgetFinished();
  if (first.grid && next !== store.project.value) store.project.value = { ...next, grid: first.grid };
  store.settings.value = settings;
  store.loading.value = store.chosen.value = undefined;
  history.value = new Map();
  // The slider may have moved meanwhile.
  opened.setWeight(store.weight.value);
}

interface Opening {
  label: string;
  load(signal: AbortSignal): store.Project | Promise<store.Project>;
  settings?: store.Settings;
  paused?: boolean;
  /** To be solved besides the slider's. */
  otherWeights?: number[];
  /** Shows no progress, and leaves any error up. */
  quiet?: boolean;
  startFrom?: Candidate["routes"];
  /** Called as the first harness takes the old one's place. */
  onRouted?(next: store.Project): void;
  /** Takes the error in the page's stead. What it throws is shown. */
  onRefused?(error: unknown, next: store.Project | undefined, signal: AbortSignal): void | Promise<void>;
}

/** Resolves once the scene has a harness, has failed or has been given up. */
export function open(opening: Opening): Promise<void> {
  const {
    label,
    load,
    settings = store.settings.value,
    paused = false,
    otherWeights = [],
    quiet = false,
    startFrom,
    onRouted,
    onRefused,
  } = opening;
  attempt?.abort();
  attempt = new AbortController();
  const { signal: abandoned } = attempt;
  if (!quiet) {
    store.failure.value = undefined;
    store.loading.value = { label };
  }
  session.value?.pause();

  return new Promise((settle) => {
    abandoned.addEventListener("abort", () => settle());
    const refuse = async (error: unknown, next?: store.Project) => {
      try {
        if (abandoned.aborted) return;
        if (!onRefused) throw next ? `${label} failed. ${(error as Error).message}` : error;
        await onRefused(error, next, abandoned);
      } catch (shown) {
        if (!abandoned.aborted) store.fail(shown, isFault(error) ? () => void open(opening) : undefined);
      }
      if (!abandoned.aborted) cancelOpening();
    };

    const solve = (engine: Engine, next: store.Project, used: store.Settings, exactRefusal?: Error) => {
      const opened: Session = engine.open(next.text ?? next.scene, {
        ...optionsFor(used.method, used.parameters[used.method]),
        weights: [...new Set([store.weight.value, ...otherWeights])],
        explore: true,
        paused,
        startFrom,
        onProgress: (snapshot) =>
          batch(() => {
            if (snapshot.candidates.length === 0) {
              if (!quiet) store.loading.value = { label, progress: snapshot.prepared };
              return;
            }
            if (session.value !== opened) {
              adopt(opened, next, used, snapshot);
              store.playing.value = !paused;
              onRouted?.(next);
              if (exactRefusal) store.fail(`${exactRefusal.message} It was routed with Auto instead.`);
              settle();
            }
            // With no cables there is nothing to report, but the session still gives the cost field.
            store.snapshot.value = next.scene.cables.length > 0 ? snapshot : undefined;
            recordTrail(snapshot);
            record(snapshot, store.weight.value);
          }),
        onError: (error) => {
          // Most scenes are too large for the exact method, which is no reason to leave a new one unrouted.
          const triesAuto = used.method === "exact" && next !== store.project.value && !abandoned.aborted;
          if (session.value !== opened)
            return triesAuto
              ? solve(engine, next, { ...used, method: "auto" }, error)
              : void refuse(error, next);
          recover(error);
        },
      });
      abandoned.addEventListener("abort", () => opened.close());
    };
    const start = async () => {
      const [engine, next] = await Promise.all([startEngine(), load(abandoned)]);
      store.threads.value = engine.threads;
      if (!abandoned.aborted) solve(engine, next, settings);
    };
    start().catch(refuse);
  });
}

/** Carries on from the harness on show, with a new session. */
export function resume(changes: Omit<Opening, "label" | "load"> = {}): void {
  restart({ startFrom: store.shown.value?.routes, ...changes });
}

/** The running session has failed. The scene and its harnesses stay on show. */
function recover(error: Error): void {
  session.value = undefined;
  // An opening that is under way takes this session's place, or reports the same failure.
  if (attempt) {
    store.playing.value = false;
    return;
  }
  discardEngine();
  if (performance.now() - recoveredAt < RELAPSE_MILLISECONDS) {
    store.playing.value = false;
    store.fail(`${error.message.replace(/\.?$/, ".")} Your scene is kept.`, () => resume({ paused: false }));
    return;
  }
  recoveredAt = performance.now();
  const what = isFault(error) && error.kind === "memory" ? "ran out of memory" : "crashed";
  resume({
    onRouted() {
      news.value = { text: `The solver ${what}, and was started again from the harness that it had.` };
    },
  });
}

/** Routes the current scene again from nothing. A paused solver stays paused, to be stepped from its start. */
export function restart(changes: Omit<Opening, "label" | "load"> = {}): void {
  const current = store.project.value;
  if (current)
    void open({
      label: "Starting the solver",
      load: () => current,
      paused: !store.playing.value,
      ...changes,
    });
}

export function setWeight(weight: number): void {
  batch(() => {
    store.weight.value = weight;
    store.chosen.value = undefined;
    if (store.snapshot.value) record(store.snapshot.value, weight);
  });
  clearTimeout(sliderTimer);
  const turn = () => session.value?.setWeight(weight);
  if (store.settings.value.method === "auto") turn();
  else sliderTimer = setTimeout(turn, SLIDER_REST_MILLISECONDS);
}

export function setPlaying(playing: boolean): void {
  store.playing.value = playing;
  if (!playing) session.value?.pause();
  else if (session.value) session.value.play();
  else restart();
}

export function step(): void {
  store.playing.value = false;
  session.value?.step();
}

export function isSwept({ weights }: Snapshot): boolean {
  return SWEEP.every((weight) => weights.some((entry) => entry.bundleWeight === weight));
}

export function sweep(): void {
  restart({ otherWeights: SWEEP, paused: false });
}
