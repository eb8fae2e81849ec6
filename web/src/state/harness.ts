/**
 * The harness on show, which is the project's harness in hand as the routed scene measures it. A held one stays, and a
 * better one is offered beside it. One that isn't held gives way only to a better one.
 */

import { batch, computed, effect, untracked } from "@preact/signals";
import type { Candidate, Grid, Harness, Snapshot } from "loomwright";
import { owned } from "../platform/owned.js";
import { costAt, isBetter, isSame, nameOf } from "../project/figures.js";
import { type Hand, handOf, routesOf } from "../project/hand.js";
import { keyWithoutLook, routablePart } from "../scene/routable.js";
import { beingFinished, outcomeOf } from "./details.js";
import { amend, commitProject, committed, hand, holdForGood, isHeld, weight } from "./project.js";
import { estimate, routed, snapshot } from "./solver.js";

/** A finished harness gives way to one that is better by less than this share only once that is finished too. */
const WORTH_A_CHANGE = 0.005;

const [shown, setShown] = owned<Candidate | undefined>(undefined);
/** The project's hand that `shown` stands for. Any other came by an undo, and has yet to be measured. */
const [shownHand, setShownHand] = owned<Hand | undefined>(undefined);
/** A held harness that an edit changed, and the name that it had. */
const [mended, setMended] = owned<{ hand: Hand; from: string } | undefined>(undefined);

export { shown, shownHand };

export const mendedFrom = computed(() =>
  mended.value?.hand === hand.value ? mended.value?.from : undefined,
);

/** The solver's best, where that is better than the harness on show. */
export const better = computed(() => {
  const [best, current] = [estimate.value?.candidate, shown.value];
  return best && current && isBetter(best, current, weight.value) ? best : undefined;
});

/** The cost of the harness on show, and the bound that no harness can beat. */
export const standing = computed(() => {
  if (!shown.value || !estimate.value) return undefined;
  const [upperBound, { lowerBound }] = [costAt(shown.value, weight.value), estimate.value];
  return { upperBound, lowerBound: lowerBound === null ? null : Math.min(lowerBound, upperBound) };
});

const committedKey = computed(() => committed.value && keyWithoutLook(routablePart(committed.value)));
const isOfCommitted = computed(() => routed.value !== undefined && routed.value.key === committedKey.value);

const handFor = (harness: Harness, held: boolean): Hand =>
  handOf({ routes: harness.routes, grid: harness.grid as Grid }, held);

/** The harness that each hand was made from, so that an unchanged one is not written again. */
const sources = new WeakMap<Hand, string>();
const signatureOf = (harness: Harness): string => `${nameOf(harness)} ${JSON.stringify(harness.grid)}`;

function keep(harness: Harness, held: boolean): Hand {
  const kept = handFor(harness, held);
  sources.set(kept, signatureOf(harness));
  setShownHand(kept);
  return kept;
}

/** Shows what the solver made of the hand that it was given, or its best if there was none. */
export function takeFirstHarness({ inHand, candidates }: Snapshot, given: Hand | undefined): void {
  const { isIntact, ...measured } = inHand ?? {};
  const first = inHand && { ...(measured as Harness), id: -1, topology: -1, pareto: false };
  setShown(snapshot.peek() ? (first ?? estimate.peek()?.candidate ?? candidates[0]) : undefined);
  setShownHand(given);
  if (given && first && isIntact && JSON.stringify(given.grid) === JSON.stringify(first.grid))
    sources.set(given, signatureOf(first));
}

function waitsToBeFinished(next: Candidate, current: Candidate): boolean {
  const isSlight = costAt(next, weight.value) > (1 - WORTH_A_CHANGE) * costAt(current, weight.value);
  // Work under way counts too, or a stream of small gains would never let any end.
  const isTakenUp =
    outcomeOf(current)?.detail || (beingFinished.value && isSame(beingFinished.value, current));
  return isSlight && current.violations.length === 0 && !!isTakenUp && !outcomeOf(next);
}

/** Writes the harness on show into the project, once it is of the project's own scene. */
function handOver(current: Candidate, old: Hand | undefined): void {
  if (old && sources.get(old) === signatureOf(current)) return;
  const kept = keep(current, old?.held === true);
  const from = old?.held && nameOf({ routes: routesOf(old) });
  if (from && from !== nameOf(current)) setMended({ hand: kept, from });
  amend({ hand: kept });
}

export function followSolver(): void {
  effect(() => {
    const [current, candidates] = [shown.value, snapshot.value?.candidates];
    if (!current || !candidates) return untracked(() => setShown(undefined));
    if (hand.value !== shownHand.value) return;
    const next = isHeld.value ? undefined : better.value;
    const twin = candidates.find((candidate) => isSame(candidate, current));
    if (next && !waitsToBeFinished(next, current)) setShown(next);
    else if (twin && twin !== current) setShown(twin);
    else if (isOfCommitted.value) handOver(current, hand.value);
  });
}

/** The user's pick. It is held, even if it is the best. */
export function hold(candidate: Candidate): void {
  const current = shown.peek();
  if (!isOfCommitted.peek() || (isHeld.peek() && current && isSame(current, candidate))) return;
  batch(() => {
    commitProject(`hold ${nameOf(candidate)}`, (project) => ({ ...project, hand: keep(candidate, true) }));
    setShown(candidate);
  });
}

/** What is exported is held, so that the next export is of the same harness. */
export function holdForExport(exported: Candidate): void {
  const current = shown.peek();
  if (!isOfCommitted.peek() || (isHeld.peek() && current && isSame(current, exported))) return;
  batch(() => {
    holdForGood(keep(exported, true));
    setShown(exported);
  });
}

export function letGo(): void {
  const current = shown.peek();
  if (!current) return;
  batch(() =>
    commitProject(`let go of ${nameOf(current)}`, (project) => ({ ...project, hand: keep(current, false) })),
  );
}
