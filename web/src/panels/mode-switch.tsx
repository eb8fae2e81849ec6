import { editing } from "../state/draft.js";

export function ModeSwitch() {
  return (
    <fieldset class="segments mode-switch" aria-label="Mode">
      {["Route", "Edit"].map((mode) => (
        <button
          key={mode}
          type="button"
          aria-pressed={editing.value === (mode === "Edit")}
          onClick={() => {
            editing.value = mode === "Edit";
          }}
        >
          {mode}
        </button>
      ))}
    </fieldset>
  );
}
