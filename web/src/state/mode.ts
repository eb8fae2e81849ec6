/** Route, Edit or Learn. The editor and the lessons themselves load on demand. */

import { computed } from "@preact/signals";
import { owned } from "../platform/owned.js";

const [editing, setEditing] = owned(false);
/** Its id in the link, which is empty for the first. */
const [lesson, setLesson] = owned<string | undefined>(undefined);

export { editing, lesson };
export const learning = computed(() => lesson.value !== undefined);

export const openEditor = (): void => setEditing(true);
export const closeEditor = (): void => setEditing(false);

export const lessonLink = (id: string): string => `#${new URLSearchParams({ learn: id })}`;
export const linkedLesson = (hash: string): string | undefined =>
  new URLSearchParams(hash.slice(1)).get("learn") ?? undefined;

let latest = "";

/** `undefined` closes the lessons. */
export function showLesson(id: string | undefined): void {
  latest = id ?? latest;
  setLesson(id);
}

/** Goes on where the reader left off. */
export function openLessons(): void {
  showLesson(latest);
  location.hash = lessonLink(latest);
}
