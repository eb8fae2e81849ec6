/** The scene and the result, as the files that the command line reads and writes. */

import { withoutMarks } from "../edit/routable.js";
import { download } from "../platform/files.js";
import { committed, sceneName } from "../state/draft.js";
import { snapshot } from "../state/store.js";
import { sceneBlob } from "../storage/scene-blob.js";

export async function saveScene(): Promise<void> {
  if (committed.value) download(`${sceneName.value}.json`, await sceneBlob(withoutMarks(committed.value)));
}

export function saveResult(): void {
  if (!snapshot.value) return;
  const { phase, prepared, ...result } = snapshot.value;
  download(
    `${sceneName.value}.result.json`,
    new Blob([`${JSON.stringify(result)}\n`], { type: "application/json" }),
  );
}
