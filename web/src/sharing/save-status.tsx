import { saveScene } from "../exchange/saving.js";
import { isFramed } from "../platform/isolation.js";
import { saving } from "../state/autosave.js";
import { edited } from "../state/project.js";

const WORDS = {
  untouched: "Your changes will be saved as you go",
  saving: "Saving…",
  saved: "Saved in this browser",
  failed: "Not saved",
};

export function SaveStatus() {
  const { state } = saving.value;
  return (
    <p class="fine" data-testid="saving" data-state={state}>
      {WORDS[state]}
    </p>
  );
}

/** It stays until a save works. */
export function SaveFailure() {
  const now = saving.value;
  // A frame that blocks storage shouldn't scold a reader who only picks a harness.
  if (now.state !== "failed" || (isFramed && !edited.value)) return null;
  return (
    <div class="notice error floating">
      <p role="alert">{now.cause}</p>
      <button type="button" class="button" onClick={saveScene}>
        Download
      </button>
    </div>
  );
}
