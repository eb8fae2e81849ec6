/** The browser's list of scenes, in IndexedDB. A scene is written whole or not at all, so a crash leaves the last one. */

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { type StoredProject, storedPart } from "../project/format.js";
import type { Project } from "../project/project.js";
import { type EditedObject, withoutMarks } from "../scene/routable.js";
import { hasHeavyMesh, sceneBlob, withProject } from "./scene-blob.js";

export const SAVE_VERSION = 2;

export interface Slot {
  id: string;
  /** Counts the writes, which tells a tab whether another has written since it did. */
  revision: number;
}

export interface Entry extends Slot {
  version: number;
  name: string;
  /** As `Date.now()` counts. */
  savedAt: number;
  objects: number;
  cables: number;
  bytes: number;
  /** The indices of the hidden objects. */
  hidden: number[];
  /** Apart from the file, since it changes far more often. Version 1 has none. */
  project?: StoredProject;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  /** Scene files, apart from their entries so that listing reads none. Private windows may refuse blobs, so small ones are text. */
  files: { key: string; value: string | Blob };
}

/** A connection lasts for one piece of work, so that no tab holds up another's upgrade. */
async function withDatabase<Answer>(
  work: (database: IDBPDatabase<Schema>) => Promise<Answer>,
): Promise<Answer> {
  const database = await openDB<Schema>("loomwright", 1, {
    upgrade(empty) {
      empty.createObjectStore("entries", { keyPath: "id" });
      empty.createObjectStore("files");
    },
  });
  return work(database).finally(() => database.close());
}

const newId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");

/** The latest first. */
export async function listScenes(): Promise<Entry[]> {
  const entries = await withDatabase((database) => database.getAll("entries"));
  return entries.sort((one, other) => other.savedAt - one.savedAt);
}

/** Writes to `slot`, unless another tab has written there since: then, as with no slot, it makes a new entry. */
export async function writeProject(
  project: Project,
  name: string,
  slot?: Slot,
  hasScene = false,
): Promise<Entry> {
  const { scene } = project;
  const blob = await sceneBlob(withoutMarks(scene));
  const file = hasHeavyMesh(scene) ? blob : await blob.text();
  const objects: EditedObject[] = scene.objects ?? [];
  return withDatabase(async (database) => {
    const writing = database.transaction(["entries", "files"], "readwrite", { durability: "strict" });
    const write = async () => {
      const stored = slot && (await writing.objectStore("entries").get(slot.id));
      const own =
        slot && (!stored || stored.revision === slot.revision) ? slot : { id: newId(), revision: 0 };
      const entry: Entry = {
        version: SAVE_VERSION,
        id: own.id,
        revision: own.revision + 1,
        name,
        savedAt: Date.now(),
        objects: objects.length,
        cables: scene.cables.length + (scene.nets?.length ?? 0),
        bytes: blob.size,
        hidden: objects.flatMap(({ hidden }, index) => (hidden ? index : [])),
        project: storedPart(project),
      };
      if (!(hasScene && stored && own === slot)) await writing.objectStore("files").put(file, entry.id);
      await writing.objectStore("entries").put(entry);
      return entry;
    };
    const [entry] = await Promise.all([write(), writing.done]);
    return entry;
  });
}

/** What the solver found is nobody's change, so it counts no revision, and gives way to another tab's. */
export function writeFinds({ id, revision }: Slot, project: StoredProject): Promise<void> {
  return withDatabase(async (database) => {
    const writing = database.transaction("entries", "readwrite");
    const write = async () => {
      const stored = await writing.store.get(id);
      if (stored?.revision === revision)
        await writing.store.put({ ...stored, version: SAVE_VERSION, project });
    };
    await Promise.all([write(), writing.done]);
  });
}

/** `file` holds the whole project. */
export async function readScene(id: string): Promise<{ entry: Entry; file: Blob }> {
  const [entry, file] = await withDatabase((database) => {
    const reading = database.transaction(["entries", "files"]);
    return Promise.all([reading.objectStore("entries").get(id), reading.objectStore("files").get(id)]);
  });
  if (!entry || file === undefined)
    throw new Error(
      "That scene isn't saved in this browser. To pass a scene on, use Share rather than the page's address.",
    );
  if (entry.version > SAVE_VERSION)
    throw new Error(
      `“${entry.name}” was saved in format version ${entry.version}, and this page reads up to ${SAVE_VERSION}. Reload the page to update it.`,
    );
  return { entry, file: await withProject(new Blob([file], { type: "application/json" }), entry.project) };
}

export function deleteScene(id: string): Promise<unknown> {
  return withDatabase((database) => {
    const deleting = database.transaction(["entries", "files"], "readwrite");
    return Promise.all([
      deleting.objectStore("entries").delete(id),
      deleting.objectStore("files").delete(id),
      deleting.done,
    ]);
  });
}
