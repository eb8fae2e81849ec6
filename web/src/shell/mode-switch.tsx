import { batch } from "@preact/signals";
import { closeEditor, editing, learning, openEditor, openLessons, showLesson } from "../state/mode.js";

const MODES = ["Route", "Edit", "Learn"] as const;

function switchTo(mode: (typeof MODES)[number]): void {
  batch(() => {
    (mode === "Edit" ? openEditor : closeEditor)();
    if (mode === "Learn") openLessons();
    else showLesson(undefined);
  });
}

export function ModeSwitch() {
  const current = learning.value ? "Learn" : editing.value ? "Edit" : "Route";
  return (
    <fieldset class="segments mode-switch" aria-label="Mode">
      {MODES.map((mode) => (
        <button key={mode} type="button" aria-pressed={mode === current} onClick={() => switchTo(mode)}>
          {mode}
        </button>
      ))}
    </fieldset>
  );
}
