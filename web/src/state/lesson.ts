/** Which lesson is open. The lessons themselves load on demand. */

import { computed, effect, signal } from "@preact/signals";
import { session } from "./routing.js";
import { loading, playing } from "./store.js";

/** Its id in the link, which is empty for the first. */
export const lesson = signal<string | undefined>(undefined);
export const learning = computed(() => lesson.value !== undefined);

export const lessonLink = (id: string): string => `#${new URLSearchParams({ learn: id })}`;
export const linkedLesson = (hash: string): string | undefined =>
  new URLSearchParams(hash.slice(1)).get("learn") ?? undefined;

let latest = "";
effect(() => {
  latest = lesson.value ?? latest;
});

/** Goes on where the reader left off. */
export function openLessons(): void {
  lesson.value = latest;
  location.hash = lessonLink(latest);
}

// The figures need the engine, so the scene's solver rests meanwhile.
effect(() => {
  const resting = session.value;
  if (!learning.value || loading.value) return;
  resting?.pause();
  return () => playing.peek() && !loading.peek() && resting?.play();
});
