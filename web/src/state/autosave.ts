/** Saves the scene after every step. An example or a link gets an entry of its own with its first edit. */

import { effect, signal, untracked } from "@preact/signals";
import type { Scene } from "loomwright";
import { committed, edited, type Source, sceneName, source } from "./project.js";
import { news } from "./notices.js";
import type { Slot } from "../storage/library.js";

export type Saving = { state: "untouched" | "saving" | "saved" } | { state: "failed"; cause: string };

export const saving = signal<Saving>({ state: "untouched" });
/** The current scene's id in the list. */
export const savedId = signal<string | undefined>(undefined);

const slots = new WeakMap<Source, Slot | undefined>();
/** The newest unwritten scene of each source. One that was closed meanwhile is still written. */
const waiting = new Map<Source, { scene: Scene; name: string }>();
let writing = false;

function causeOf(error: unknown): string {
  return (error as Error | undefined)?.name === "QuotaExceededError"
    ? "The browser's storage is full, so this scene isn't saved. Download it, or delete others under Scenes."
    : "The browser blocks this page's storage, so this scene isn't saved. Download it to keep it.";
}

async function write(from: Source, scene: Scene, name: string): Promise<void> {
  const slot = slots.get(from);
  try {
    const entry = await (await import("../storage/library.js")).writeScene(scene, name, slot);
    slots.set(from, entry);
    if (slot && entry.id !== slot.id)
      news.value = {
        text: `Another tab changed “${name}”, so this tab's version is now a separate scene. Both are under Scenes.`,
      };
    if (from !== source.value) return;
    savedId.value = entry.id;
    if (!waiting.has(from)) saving.value = { state: "saved" };
  } catch (error) {
    if (from === source.value) saving.value = { state: "failed", cause: causeOf(error) };
  }
}

async function writeWaiting(): Promise<void> {
  if (writing) return;
  writing = true;
  for (const [from, { scene, name }] of waiting) {
    waiting.delete(from);
    await write(from, scene, name);
  }
  writing = false;
}

export function saveNow(): void {
  if (!source.value || !committed.value) return;
  waiting.set(source.value, { scene: committed.value, name: sceneName.value });
  if (saving.value.state !== "failed") saving.value = { state: "saving" };
  void writeWaiting();
}

/** After a deletion from the list, which may have been of this scene, or have made room for it. */
export function afterDeleting(id: string): void {
  if (id === savedId.value) {
    savedId.value = undefined;
    saving.value = { state: "untouched" };
  } else if (saving.value.state === "failed") saveNow();
}

export function startAutosave(): void {
  effect(() => {
    const [from, scene] = [source.value, committed.value];
    if (!from || !scene) return;
    untracked(() => {
      const isNew = !slots.has(from);
      if (isNew) {
        slots.set(from, from.saved);
        savedId.value = from.saved?.id;
        saving.value = { state: from.saved ? "saved" : "untouched" };
      }
      if (!isNew || edited.value || from.imported) saveNow();
    });
  });
  addEventListener("beforeunload", (event) => {
    if (writing || (saving.value.state === "failed" && edited.value)) event.preventDefault();
  });
}
