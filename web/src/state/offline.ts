import { effect } from "@preact/signals";
import { type Kept, keepRelease } from "../platform/offline.js";
import { owned } from "../platform/owned.js";
import { shown } from "./harness.js";
import { editing, learning } from "./mode.js";
import { hasDrawnHarness, viewer } from "./viewer.js";

/** The first harness and its finishing have the connection and the cores to themselves. */
const HEAD_START_MILLISECONDS = 2000;

const [kept, setKept] = owned<Kept>("none");

export { kept };

async function keep(): Promise<void> {
  if (kept.value !== "whole") setKept(await keepRelease());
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
