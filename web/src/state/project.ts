/** The scene as the user has it, which may be ahead of the solver's, or not routable at all. */

import { batch, computed, signal } from "@preact/signals";
import type { Diagnostic, Scene } from "loomwright";
import { advanced, redone, type Timeline, timelineOf, undone } from "../project/timeline.js";
import type { Pose } from "../view/camera.js";
import type { Project } from "./store.js";

/** A scene as it was opened, and where from. */
export interface Source extends Project {
  /** Its place in the browser's list of scenes. */
  saved?: { id: string; revision: number };
  /** The packed scene of the link that it came from. */
  packed?: string;
  camera?: Pose;
  /** From the user's files, and so saved even before an edit. */
  imported?: boolean;
}

export const source = signal<Source | undefined>(undefined);
export const timeline = signal<Timeline<Scene> | undefined>(undefined);
/** The scene in the middle of a drag. It is routed, but neither saved nor a step to undo. */
export const inGesture = signal<Scene | undefined>(undefined);

export const committed = computed(() => timeline.value?.present);
export const draft = computed(() => inGesture.value ?? committed.value);
export const edited = computed(() => committed.value !== source.value?.scene);
export const sceneName = computed(() => committed.value?.name || source.value?.name || "Untitled");

export const editing = signal(false);
/** Why the draft can't be routed. `passing` where the solver or its memory failed, and not the scene. */
export const problem = signal<(Diagnostic & { passing?: boolean }) | undefined>(undefined);
/** What the latest import assumed, renamed or left out. */
export const importWarnings = signal<Diagnostic[]>([]);

export function begin(opened: Source): void {
  batch(() => {
    source.value = opened;
    timeline.value = timelineOf(opened.scene);
    inGesture.value = problem.value = undefined;
    importWarnings.value = opened.warnings;
  });
}

function move(next: (now: Timeline<Scene>) => Timeline<Scene>): void {
  batch(() => {
    inGesture.value = undefined;
    if (timeline.value) timeline.value = next(timeline.value);
  });
}

/** Makes one step to undo. `label` completes "Undo …". */
export function commit(label: string, change: (scene: Scene) => Scene): void {
  move((now) => advanced(now, label, change(now.present)));
}

export const undo = (): void => move(undone);
export const redo = (): void => move(redone);
