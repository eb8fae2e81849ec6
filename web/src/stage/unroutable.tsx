import { useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { awaitedConnectors, awaitedWaypoints } from "../scene/routable.js";
import { editing, openEditor } from "../state/mode.js";
import { commitSettings, committed } from "../state/project.js";
import { problem, tryAgain } from "../state/rerouting.js";
import { counted } from "../text/numbers.js";

const MOST_NAMED = 12;

function placesWords(places: { id: string }[], noun: string): string {
  const ids = places.map(({ id }) => id);
  if (ids.length === 0) return "";
  const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : "";
  const [has, their] = ids.length === 1 ? ["has", "its"] : ["have", "their"];
  return `${counted(ids.length, noun)} ${has} no place yet, so ${their} cables wait: ${ids.slice(0, MOST_NAMED).join(", ")}${more}.`;
}

function awaitedWords(): string {
  const scene = committed.value;
  // The editor lists them, and there they are no fault.
  if (!scene || editing.value) return "";
  return `${placesWords(awaitedConnectors(scene), "connector")} ${placesWords(awaitedWaypoints(scene), "waypoint")}`.trim();
}

/** The scene is sound, so this is no error. */
function MethodRefusal({ message }: { message: string }) {
  return (
    <div class="notice floating waiting" data-testid="method-refusal">
      <p role="status">{message}</p>
      <button
        type="button"
        class="button primary"
        onClick={() => commitSettings("change the method", { method: "auto" })}
      >
        Use Auto
      </button>
    </div>
  );
}

/** Says why the scene, or a part of it, has no harness. It stays for as long as that is so. */
export function Unroutable({ remedy }: { remedy?: ComponentChildren }) {
  const awaited = useComputed(awaitedWords).value;
  if (!problem.value && !awaited) return null;
  if (problem.value?.byMethod) return <MethodRefusal message={problem.value.message} />;
  return (
    <div class={`notice floating ${problem.value ? "error" : "waiting"}`}>
      <p role="alert">{[problem.value?.message, awaited].filter(Boolean).join(" ")}</p>
      {problem.value?.passing && (
        <button type="button" class="button" onClick={tryAgain}>
          Try again
        </button>
      )}
      {remedy}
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
