import { batch } from "@preact/signals";
import { editing } from "../state/project.js";
import { learning, lesson, openLessons } from "../state/lesson.js";

const MODES = ["Route", "Edit", "Learn"] as const;

function switchTo(mode: (typeof MODES)[number]): void {
  batch(() => {
    editing.value = mode === "Edit";
    if (mode === "Learn") openLessons();
    else lesson.value = undefined;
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
