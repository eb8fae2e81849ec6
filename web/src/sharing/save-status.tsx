import { saveScene } from "../exchange/saving.js";
import { saving } from "../state/autosave.js";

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
  if (now.state !== "failed") return null;
  return (
    <div class="notice error floating">
      <p role="alert">{now.cause}</p>
      <button type="button" class="button" onClick={saveScene}>
        Download
      </button>
    </div>
  );
}
