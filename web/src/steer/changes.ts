/** The harness before the latest edit, against the one on show. */

import { computed, effect } from "@preact/signals";
import { changesBetween, type Detail, type Network, type Scene } from "loomwright";
import { owned } from "../platform/owned.js";
import { finished } from "../state/finishing.js";
import { shown } from "../state/harness.js";
import { editing } from "../state/mode.js";
import { inGesture, method, source, weight } from "../state/project.js";
import { upToDate } from "../state/rerouting.js";
import { routed } from "../state/solver.js";

interface Standing {
  key: string;
  units: Scene["units"];
  rough: Network;
  detail: Detail | undefined;
}

const [before, setBefore] = owned<Standing | undefined>(undefined);
const [isOpen, setOpen] = owned(false);

export { isOpen };
export const showChanges = (open: boolean): void => setOpen(open);
export const forgetChanges = (): void => setBefore(undefined);

/** Undefined in a drag, and while an edit is being routed. */
const standing = computed((): Standing | undefined => {
  const [of, rough] = [routed.value, shown.value?.network];
  if (!of || !rough || inGesture.value || !upToDate.value) return undefined;
  return { key: of.key, units: of.scene.units ?? "mm", rough, detail: finished.value };
});

/** Finished with finished, and rough with rough where either has no finished form. */
export const comparison = computed(() => {
  const [earlier, now] = [before.value, standing.value];
  if (!earlier || !now || earlier.key === now.key || earlier.units !== now.units) return undefined;
  const [from, to] = earlier.detail && now.detail ? [earlier.detail, now.detail] : [earlier.rough, now.rough];
  return { from, to, units: now.units, isRough: to === now.rough, ...changesBetween(from, to) };
});

/** All the edits of one visit to the editor count as one. Returns what stops it. */
export function followEdits(): () => void {
  let latest: Standing | undefined;
  let isOfThisVisit = false;
  const stops = [
    effect(() => {
      if (source.value) latest = undefined;
    }),
    // Another weight or method changes the harness too, and that is no edit's doing.
    effect(() => {
      void [source.value, weight.value, method.value];
      isOfThisVisit = false;
      forgetChanges();
    }),
    effect(() => {
      if (!editing.value) isOfThisVisit = false;
    }),
    effect(() => {
      const [now, opened] = [standing.value, source.value];
      if (!now || !opened) return;
      if (latest && latest.key !== now.key && !(isOfThisVisit && before.peek())) {
        setBefore(latest);
        isOfThisVisit = editing.peek();
      }
      latest = now;
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
