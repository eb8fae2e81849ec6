import { useComputed } from "@preact/signals";
import { awaitedConnectors } from "../scene/routable.js";
import { editing, openEditor } from "../state/mode.js";
import { committed } from "../state/project.js";
import { problem, tryAgain } from "../state/rerouting.js";
import { counted } from "../text/numbers.js";

const MOST_NAMED = 12;

function awaitedWords(): string | undefined {
  const ids = committed.value ? awaitedConnectors(committed.value).map(({ id }) => id) : [];
  // The editor lists them, and there they are no fault.
  if (ids.length === 0 || editing.value) return undefined;
  const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : "";
  const [has, their] = ids.length === 1 ? ["has", "its"] : ["have", "their"];
  return `${counted(ids.length, "connector")} ${has} no place yet, so ${their} cables wait: ${ids.slice(0, MOST_NAMED).join(", ")}${more}.`;
}

/** Says why the scene, or a part of it, has no harness. It stays for as long as that is so. */
export function Unroutable() {
  const awaited = useComputed(awaitedWords).value;
  if (!problem.value && !awaited) return null;
  return (
    <div class={`notice floating ${problem.value ? "error" : "waiting"}`}>
      <p role="alert">{[problem.value?.message, awaited].filter(Boolean).join(" ")}</p>
      {problem.value?.passing && (
        <button type="button" class="button" onClick={tryAgain}>
          Try again
        </button>
      )}
      {!editing.value && (
        <button
          type="button"
          class="button"
          onClick={() => {
            openEditor();
          }}
        >
          {problem.value ? "Edit the scene" : "Place them"}
        </button>
      )}
    </div>
  );
}
