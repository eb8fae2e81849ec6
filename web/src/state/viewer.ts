import { signal } from "@preact/signals";
import type { Viewer } from "../view/viewer.js";

/** Unset where the browser has no WebGL. */
export const viewer = signal<Viewer | undefined>(undefined);

/** For what must follow the camera. */
export const framesDrawn = signal(0);

export const hasDrawnHarness = signal(false);
