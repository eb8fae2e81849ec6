/** Locks and unlocks. What is locked is always the finished form of the harness in hand, whichever form is drawn. */

import { computed } from "@preact/signals";
import { type Detail, type Lock, type LockOptions, lockScene, unlockScene } from "loomwright";
import { fail, tell } from "../platform/notices.js";
import { owned } from "../platform/owned.js";
import { listed } from "../scene/settling.js";
import { detailOf } from "../state/details.js";
import { shown } from "../state/harness.js";
import { commit, committed, inGesture } from "../state/project.js";
import { upToDate } from "../state/rerouting.js";
import { routed } from "../state/solver.js";
import { drawnNetwork } from "../state/wires.js";
import { bundleLike, routesThrough } from "./geometry/bundles.js";
import { pointAt } from "./geometry/lines.js";
import { announce, type Grip, lockedBundles, noteLocks } from "./selection.js";

/** A lock waits for the harness to be finished. */
const [isLocking, setLocking] = owned(false);

export { isLocking };
export const mayLock = computed(
  () => !!shown.value && upToDate.value && !inGesture.value && !isLocking.value,
);

async function lock(what: string, choose: (detail: Detail) => LockOptions): Promise<void> {
  const [harness, of, scene] = [shown.peek(), routed.peek(), committed.peek()];
  if (!harness || !of || !scene || !mayLock.peek())
    return announce("Nothing can be locked until the harness is routed.");
  setLocking(true);
  try {
    const detail = await detailOf(harness, of);
    if (committed.peek() !== scene || inGesture.peek())
      return tell({ text: "The scene changed while its harness was being finished, so nothing was locked." });
    commit(`lock ${what}`, () => lockScene(scene, detail, choose(detail)));
    announce(`Locked ${what}.`);
  } catch (error) {
    fail(`Locking failed. ${(error as Error).message}`);
  } finally {
    setLocking(false);
  }
}

function unlock(what: string, options?: Parameters<typeof unlockScene>[1]): void {
  commit(`unlock ${what}`, (scene) => unlockScene(scene, options));
  noteLocks([]);
  announce(`Unlocked ${what}.`);
}

export const lockAll = (): Promise<void> => lock("the whole harness", () => ({}));
export const unlockAll = (): void => unlock("the whole harness");
export const lockWires = (cables: string[]): Promise<void> => lock(listed(cables), () => ({ cables }));
export const unlockWires = (cables: string[]): void => unlock(listed(cables), { cables });

/** The routed scene may still have locks that the project has lost. */
export function unlockBundle(locks: Lock[]): void {
  const ids = committed.peek()?.locks?.flatMap(({ id }) => (locks.some((one) => one.id === id) ? id : []));
  unlock("the bundle", { locks: ids ?? [] });
}

export function toggleLock({ bundle, place }: Grip): void {
  const [locks, network] = [lockedBundles.peek().get(bundle), drawnNetwork.peek()];
  if (locks) unlockBundle(locks);
  else if (network)
    void lock("the bundle", (detail) => {
      const finished = bundleLike(detail, routesThrough(network, bundle), pointAt(bundle.points, place));
      if (!finished)
        throw new Error("Finishing merged this bundle with others. Choose Smooth, and select it there.");
      return { bundles: [finished.bundle.id] };
    });
}
