import { effect } from "@preact/signals";
import { session } from "./routing.js";
import { loading, playing } from "./store.js";
import { hasDrawnHarness, viewer } from "./viewer.js";

/** A hidden tab draws nothing. */
const LONGEST_WAIT_MILLISECONDS = 1000;

/** The solver waits until the view has drawn its first harness, or it would take every core from that work. */
export function waitForFirstFrame(): void {
  effect(() => {
    const running = session.value;
    if (!running || !viewer.value || hasDrawnHarness.value) return;
    const carryOn = () => void (playing.peek() && !loading.peek() && running.play());
    running.pause();
    const timer = setTimeout(carryOn, LONGEST_WAIT_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      carryOn();
    };
  });
}
