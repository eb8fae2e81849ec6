import type { Scene } from "loomwright";
import { readFiles } from "../platform/files.js";
import type { EditedObject } from "../scene/routable.js";
import { type Entry, readScene } from "./library.js";

/** A larger file is parsed in a worker. */
const MOST_BYTES_PARSED_HERE = 2_000_000;

export async function loadSaved(id: string, signal: AbortSignal): Promise<{ scene: Scene; entry: Entry }> {
  const { entry, file } = await readScene(id);
  const scene: Scene =
    file.size > MOST_BYTES_PARSED_HERE
      ? (await readFiles([new File([file], `${entry.name}.json`)], signal)).scene
      : JSON.parse(await file.text());
  for (const index of entry.hidden) {
    const object: EditedObject | undefined = scene.objects?.[index];
    if (object) object.hidden = true;
  }
  return { scene, entry };
}
