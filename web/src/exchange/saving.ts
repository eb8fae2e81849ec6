/** The project and the result, as the files that the command line reads and writes. */

import { computed } from "@preact/signals";
import { download } from "../platform/files.js";
import { asSceneFile } from "../project/format.js";
import { resultWith } from "../project/result-file.js";
import { awaitedConnectors, awaitedWaypoints, hasWires } from "../scene/routable.js";
import { shown } from "../state/harness.js";
import { committed, isHeld, project, sceneName, weight } from "../state/project.js";
import { problem, upToDate } from "../state/rerouting.js";
import { snapshot } from "../state/solver.js";
import { sceneBlob } from "../storage/scene-blob.js";

/** An export holds every cable of the scene as it is now, or there is none. */
export const whyNoHarness = computed(() => {
  if (!committed.value || !hasWires(committed.value)) return "The scene has no cables yet.";
  if (awaitedConnectors(committed.value).length > 0) return "Place the remaining connectors first.";
  if (awaitedWaypoints(committed.value).length > 0) return "Place the remaining waypoints first.";
  if (problem.value) return "The scene can't be routed as it is.";
  return upToDate.value && snapshot.value ? undefined : "The harness is still being routed.";
});

export async function saveScene(): Promise<void> {
  if (committed.value) download(`${sceneName.value}.json`, await sceneBlob(asSceneFile(project.value)));
}

export function saveResult(): void {
  if (!snapshot.value || !shown.value) return;
  const result = resultWith(snapshot.value, shown.value, weight.value, isHeld.value);
  download(
    `${sceneName.value}.result.json`,
    new Blob([`${JSON.stringify(result)}\n`], { type: "application/json" }),
  );
}
