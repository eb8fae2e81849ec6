import { effect, signal } from "@preact/signals";
import { type Kept, keepRelease } from "../platform/offline.js";
import { editing } from "./project.js";
import { learning } from "./lesson.js";
import { shown } from "./store.js";
import { hasDrawnHarness, viewer } from "./viewer.js";

/** The first harness and its finishing have the connection and the cores to themselves. */
const HEAD_START_MILLISECONDS = 2000;

export const kept = signal<Kept>("none");

async function keep(): Promise<void> {
  if (kept.value !== "whole") kept.value = await keepRelease();
}

/** Stores the page for use offline, once it has something to show. */
export function keepOffline(): void {
  let begun = false;
  effect(() => {
    if (begun) return;
    const isDrawn = hasDrawnHarness.value || (shown.value && !viewer.value);
    if (!isDrawn && !learning.value && !editing.value) return;
    begun = true;
    setTimeout(() => {
      void keep();
      addEventListener("online", keep);
    }, HEAD_START_MILLISECONDS);
  });
}
