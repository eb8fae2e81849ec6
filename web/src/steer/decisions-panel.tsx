/** The decisions that concern the whole harness, in the result panel. */

import { patched } from "../scene/changes.js";
import { commit, committed, edited, source } from "../state/project.js";
import { Check } from "../widgets/fields.js";
import { LockPanel } from "./lock-panel.js";
import { hasSelected } from "./selection.js";

function allowLoops(loops: boolean): void {
  commit(loops ? "allow loops" : "forbid loops", (scene) => ({
    ...scene,
    rules: patched(scene.rules ?? {}, { loops: loops ? undefined : false }),
  }));
}

export function DecisionsPanel() {
  const scene = committed.value;
  const hasNoLoops = scene?.rules?.loops === false;
  // A first visitor's page stays as plain as the example that it shows.
  const isPlainExample = source.value?.isExample && !edited.value && !hasNoLoops && !scene?.waypoints;
  if (isPlainExample && !hasSelected.value) return null;
  return (
    <>
      <div class="no-loops">
        <Check
          label="No loops"
          about="a tree, to lay on a board"
          checked={hasNoLoops}
          onChange={(checked) => allowLoops(!checked)}
        />
      </div>
      <LockPanel />
    </>
  );
}
