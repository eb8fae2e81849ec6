/** The scene and the result, as the files that the command line reads and writes. */

import { computed } from "@preact/signals";
import { resultOf } from "loomwright";
import { awaitedConnectors, withoutMarks } from "../scene/routable.js";
import { download } from "../platform/files.js";
import { committed, problem, sceneName } from "../state/project.js";
import { upToDate } from "../state/rerouting.js";
import { snapshot } from "../state/store.js";
import { sceneBlob } from "../storage/scene-blob.js";

/** An export holds every cable of the scene as it is now, or there is none. */
export const whyNoHarness = computed(() => {
  if (!committed.value?.cables.length) return "The scene has no cables yet.";
  if (awaitedConnectors(committed.value).length > 0) return "Place the remaining connectors first.";
  if (problem.value) return "The scene can't be routed as it is.";
  return upToDate.value && snapshot.value ? undefined : "The harness is still being routed.";
});

export async function saveScene(): Promise<void> {
  if (committed.value) download(`${sceneName.value}.json`, await sceneBlob(withoutMarks(committed.value)));
}

export function saveResult(): void {
  if (!snapshot.value) return;
  download(
    `${sceneName.value}.result.json`,
    new Blob([`${JSON.stringify(resultOf(snapshot.value))}\n`], { type: "application/json" }),
  );
}
