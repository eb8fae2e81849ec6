import { batch } from "@preact/signals";
import { owned } from "../platform/owned.js";
import type { Viewer } from "../view/viewer.js";

/** Unset where the browser has no WebGL. */
const [viewer, setViewer] = owned<Viewer | undefined>(undefined);
/** For what must follow the camera. */
const [framesDrawn, setFramesDrawn] = owned(0);
const [hasDrawnHarness, setHasDrawnHarness] = owned(false);
/** How many times thicker than life the view is drawing wires. */
const [magnification, setMagnification] = owned(1);

export { framesDrawn, hasDrawnHarness, magnification, viewer };

export const adoptViewer = (view: Viewer | undefined): void => setViewer(view);

export function noteFrame(frame: { candidate: number | undefined; magnification: number }): void {
  batch(() => {
    setMagnification(Math.round(10 * frame.magnification) / 10);
    setFramesDrawn(framesDrawn.peek() + 1);
    if (frame.candidate !== undefined) setHasDrawnHarness(true);
  });
}
