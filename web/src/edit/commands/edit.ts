/** The way from an edit to the project. It keeps the scene valid, and tells what else had to go. */

import { batch, effect } from "@preact/signals";
import type { Scene } from "loomwright";
import { dismissNews, fail, tell } from "../../platform/notices.js";
import { refuseNewFaults } from "../../scene/refusals.js";
import { type Outcome, settled } from "../../scene/settling.js";
import { commit, committed } from "../../state/project.js";

export type Change = (scene: Scene) => Scene | Outcome;

/** The words stay up until the next edit or an undo, after which they would no longer be true. */
function report(notes: string[], scene: Scene): void {
  const told = { text: notes.join(" ") };
  tell(told);
  const stop = effect(() => {
    if (committed.value === scene) return;
    dismissNews(told);
    stop();
  });
}

/** One step to undo. It throws to refuse the change, so that a field can show why. */
export function edit(label: string, change: Change): void {
  const before = committed.peek();
  if (!before) return;
  const made = change(before);
  const wanted = "notes" in made && "scene" in made ? made : { scene: made, notes: [] };
  const { scene, notes } = settled(before, wanted.scene);
  refuseNewFaults(before, scene);
  batch(() => {
    commit(label, () => scene);
    if (wanted.notes.length + notes.length > 0) report([...wanted.notes, ...notes], scene);
  });
}

/** For buttons and keys, which have no field to show a refusal in. Returns whether it was done. */
export function tryEdit(label: string, change: Change): boolean {
  try {
    edit(label, change);
    return true;
  } catch (error) {
    fail(error);
    return false;
  }
}
