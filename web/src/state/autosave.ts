/** Saves the project after every step. An example or a link gets an entry once it holds more than its address does. */

import { computed, effect, untracked } from "@preact/signals";
import { tell } from "../platform/notices.js";
import { owned } from "../platform/owned.js";
import { storedPart } from "../project/format.js";
import type { Project } from "../project/project.js";
import type { Slot } from "../storage/library.js";
import { edited, hand, project, revision, type Source, sceneName, source } from "./project.js";

export type Saving = { state: "untouched" | "saving" | "saved" } | { state: "failed"; cause: string };

/** What the solver finds by itself is written no more often than this. */
const FINDS_MILLISECONDS = 300;

const [saving, setSaving] = owned<Saving>({ state: "untouched" });
/** The current project's id in the list. */
const [savedId, setSavedId] = owned<string | undefined>(undefined);

export { savedId, saving };

/** Each source's entry, and the scene that is stored there. */
const slots = new WeakMap<Source, (Slot & Pick<Project, "scene">) | undefined>();
/** The newest unwritten project of each source. One that was closed meanwhile is still written. */
const waiting = new Map<Source, { project: Project; name: string; byUser: boolean }>();
let writing = false;

const isOwnWork = computed(() => {
  const [from, now] = [source.value, project.value];
  if (!from) return false;
  const rest = ({ settings }: Project) => JSON.stringify([settings.parameters, settings.allowance]);
  const holdsOther = now.hand !== from.hand && !!(now.hand?.held || from.hand?.held);
  return edited.value || !!from.imported || holdsOther || rest(now) !== rest(from);
});

function causeOf(error: unknown): string {
  return (error as Error | undefined)?.name === "QuotaExceededError"
    ? "The browser's storage is full, so this scene isn't saved. Download it, or delete others under Scenes."
    : "The browser blocks this page's storage, so this scene isn't saved. Download it to keep it.";
}

async function write(from: Source, project: Project, name: string, byUser: boolean): Promise<void> {
  const slot = slots.get(from);
  try {
    const { writeFinds, writeProject } = await import("../storage/library.js");
    if (!byUser)
      return slot?.scene === project.scene ? await writeFinds(slot, storedPart(project)) : undefined;
    const entry = await writeProject(project, name, slot, slot?.scene === project.scene);
    slots.set(from, { ...entry, scene: project.scene });
    if (slot && entry.id !== slot.id)
      tell({
        text: `Another tab changed “${name}”, so this tab's version is now a separate scene. Both are under Scenes.`,
      });
    if (from !== source.value) return;
    setSavedId(entry.id);
    if (!waiting.get(from)?.byUser) setSaving({ state: "saved" });
  } catch (error) {
    if (from === source.value) setSaving({ state: "failed", cause: causeOf(error) });
  }
}

async function writeWaiting(): Promise<void> {
  if (writing) return;
  writing = true;
  for (const [from, { project, name, byUser }] of waiting) {
    waiting.delete(from);
    await write(from, project, name, byUser);
  }
  writing = false;
}

function save(byUser: boolean): void {
  const from = source.peek();
  if (!from) return;
  waiting.set(from, {
    project: project.peek(),
    name: sceneName.peek(),
    byUser: byUser || !!waiting.get(from)?.byUser,
  });
  if (byUser && saving.peek().state !== "failed") setSaving({ state: "saving" });
  void writeWaiting();
}

/** After a deletion from the list, which may have been of this scene, or have made room for it. */
export function afterDeleting(id: string): void {
  if (id === savedId.value) {
    setSavedId(undefined);
    setSaving({ state: "untouched" });
  } else if (saving.value.state === "failed") save(true);
}

export function startAutosave(): void {
  effect(() => {
    const from = revision.value >= 0 && source.value;
    if (!from) return;
    untracked(() => {
      const isNew = !slots.has(from);
      if (isNew) {
        slots.set(from, from.saved && { ...from.saved, scene: from.scene });
        setSavedId(from.saved?.id);
        setSaving({ state: from.saved ? "saved" : "untouched" });
      }
      if (isOwnWork.value || (!isNew && saving.value.state !== "untouched")) save(true);
    });
  });

  let isDue = false;
  effect(() => {
    if (!hand.value || isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      if (saving.peek().state !== "untouched") save(false);
    }, FINDS_MILLISECONDS);
  });
  addEventListener("beforeunload", (event) => {
    const { state } = saving.value;
    if (state === "saving" || (state === "failed" && edited.value)) event.preventDefault();
  });
}
