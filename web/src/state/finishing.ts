/** Finishes the harness on show once the solver has settled on it. */

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Candidate, Detail } from "loomwright";
import { startEngine } from "../platform/engine.js";
import type { Finish } from "../view/harness/finished-shape.js";
import type { Measure } from "../view/harness/measures.js";
import type { Form } from "../view/viewer.js";
import { inGesture } from "./project.js";
import { chosen, costAt, estimate, loading, type Project, project, shown, weight } from "./store.js";

/** A harness counts as settled once it has been on show for this long. */
const SETTLING_MILLISECONDS = 250;
/** The finished harness stays on show while a newer one is finished, unless that is better by this share. */
const WORTH_A_CHANGE = 0.005;
/** Details are large, so only the latest few are kept. */
const MOST_KEPT = 12;

export const form = signal<Form>("smooth");
export const showsClips = signal(true);
export const measure = signal<Measure | undefined>(undefined);
/** Something else needs the solver's threads to itself. */
export const finishingHeld = signal(false);

type Outcome = { detail: Detail; error?: undefined } | { detail?: undefined; error: string };

/** Of the current scene's candidates, the newest last. */
const outcomes = signal<ReadonlyMap<Candidate, Outcome>>(new Map());
const underWay = signal<{ candidate: Candidate; detail: Promise<Detail>; stop: AbortController } | undefined>(
  undefined,
);

async function compute(
  candidate: Candidate,
  { text, scene }: Project,
  signal?: AbortSignal,
): Promise<Detail> {
  return (await startEngine()).detail(text ?? scene, candidate, { signal });
}

/** Finishes any candidate, with no work done twice for one that the view has or is waiting for. */
export async function detailOf(candidate: Candidate, of: Project, signal?: AbortSignal): Promise<Detail> {
  const running = underWay.peek();
  const known =
    outcomes.peek().get(candidate)?.detail ??
    (running?.candidate === candidate && (await running.detail.catch(() => undefined)));
  return known || compute(candidate, of, signal);
}

/** Whether this harness may stand in for the one on show, so that small gains don't make the view flicker. */
function standsIn(candidate: Candidate): boolean {
  if (candidate === shown.value) return true;
  if (chosen.value || !estimate.value) return false;
  const cost = costAt(candidate, weight.value);
  return Math.abs(cost - estimate.value.upperBound) <= WORTH_A_CHANGE * cost;
}

const finishedCandidate = computed(() => {
  const done = [...outcomes.value].filter(([, { detail }]) => detail).map(([candidate]) => candidate);
  if (shown.value && outcomes.value.has(shown.value)) return shown.value;
  return done.findLast(standsIn);
});

/** The finished harness to draw and report: the one on show, or for a moment one that is nearly as good. */
export const finished = computed(() => {
  const candidate = finishedCandidate.value;
  return candidate && outcomes.value.get(candidate)?.detail;
});

export const whyUnfinished = computed(() => shown.value && outcomes.value.get(shown.value)?.error);
export const isFinishing = computed(() => shown.value !== undefined && !outcomes.value.has(shown.value));

export function finishAs(detail: Detail | undefined, as: Form): Finish | undefined {
  if (!detail || as === "grid") return undefined;
  return { detail, atRest: as === "rest", clips: showsClips.value, measure: measure.value };
}

export const drawnFinish = computed(() => finishAs(finished.value, form.value));
export const drawnCandidate = computed(() => (drawnFinish.value ? finishedCandidate.value : shown.value));

async function finish(candidate: Candidate, of: Project): Promise<void> {
  const stop = new AbortController();
  const work = compute(candidate, of, stop.signal);
  underWay.value = { candidate, detail: work, stop };
  const outcome = await work.then(
    (detail) => ({ detail }),
    (error: Error) => ({ error: error.message }),
  );
  if (stop.signal.aborted) return;
  outcomes.value = new Map([...outcomes.value, [candidate, outcome] as const].slice(-MOST_KEPT));
  underWay.value = undefined;
}

function giveUp(): void {
  underWay.peek()?.stop.abort();
  underWay.value = undefined;
}

/** Before another scene's or another solver's candidates arrive. */
export function forgetFinished(): void {
  giveUp();
  outcomes.value = new Map();
}

export const mayFinish = computed(
  () => !finishingHeld.value && !loading.value && !inGesture.value && project.value?.rough !== true,
);

export function followShown(): void {
  effect(() => {
    const running = underWay.value;
    if (running && !(mayFinish.value && standsIn(running.candidate))) untracked(giveUp);
  });
  effect(() => {
    const [candidate, of] = [shown.value, project.value];
    if (!candidate || !of || !mayFinish.value || !isFinishing.value || underWay.value) return;
    const timer = setTimeout(() => void finish(candidate, of), chosen.peek() ? 0 : SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
