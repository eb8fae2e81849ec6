import { computed, effect } from "@preact/signals";
import { restSolver, session } from "./solver.js";
import { hasDrawnHarness, viewer } from "./viewer.js";

/** A hidden tab draws nothing. */
const LONGEST_WAIT_MILLISECONDS = 1000;

/** The solver waits until the view has drawn its first harness, or it would take every core from that work. */
export function waitForFirstFrame(): void {
  const isWaiting = computed(() => !!session.value && !!viewer.value && !hasDrawnHarness.value);
  effect(() => {
    if (!isWaiting.value) return;
    const carryOn = restSolver();
    const timer = setTimeout(carryOn, LONGEST_WAIT_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      carryOn();
    };
  });
}
