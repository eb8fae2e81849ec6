/** Keeps a viewer on a canvas, through a lost WebGL context, and says so where there can be none. */

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { viewer } from "../state/viewer.js";
import type { Pose } from "../view/camera.js";

/** A browser that gives a context back does so at once. */
const RESTORE_MILLISECONDS = 1500;
/** If drawing itself brings the graphics down, more tries would only do so again. */
const MOST_AUTOMATIC_TRIES = 2;

const WORDS = {
  lost: "The browser has taken the 3D view's graphics away. Your scene is kept.",
  missing:
    "The 3D view needs WebGL 2, which this browser doesn't offer. The numbers, plots and exports still work.",
};

/** `connect` makes the viewer and returns what ends it. The canvas must take `key`, since a lost one is no use. */
export function useView(connect: (canvas: HTMLCanvasElement, pose?: Pose) => () => void) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pose = useRef<Pose | undefined>(undefined);
  const tries = useSignal(0);
  const trouble = useSignal<keyof typeof WORDS | undefined>(undefined);
  const tryAgain = () => {
    const camera = viewer.value?.camera;
    if (camera) pose.current = camera.untouched ? undefined : camera.pose;
    tries.value += 1;
  };

  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    let disconnect: () => void;
    try {
      disconnect = connect(element, pose.current);
    } catch {
      trouble.value = "missing";
      return;
    }
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listening = new AbortController();
    const onLost = () => {
      trouble.value = "lost";
      if (tries.value < MOST_AUTOMATIC_TRIES) timer = setTimeout(tryAgain, RESTORE_MILLISECONDS);
    };
    const onWorking = () => {
      clearTimeout(timer);
      trouble.value = undefined;
    };
    element.addEventListener("webglcontextlost", onLost, { signal: listening.signal });
    element.addEventListener("webglcontextrestored", onWorking, { signal: listening.signal });
    onWorking();
    return () => {
      listening.abort();
      clearTimeout(timer);
      disconnect();
    };
  }, [tries.value]);

  const notice = trouble.value && (
    <div class="splash no-view" role="status">
      <p>{WORDS[trouble.value]}</p>
      <button type="button" class="button" onClick={tryAgain}>
        Try the view again
      </button>
    </div>
  );
  return { canvas, key: tries.value, notice };
}
