import { problem } from "../state/rerouting.js";
import { framesDrawn, viewer } from "../state/viewer.js";

/** Rings the place that the solver's refusal is about. */
export function ShutInMark() {
  const position = problem.value?.position;
  const at = position && framesDrawn.value > 0 && viewer.value?.onScreen(position);
  if (!at) return null;
  return (
    <div class="shut-in" data-testid="shut-in" style={{ left: `${at.x}px`, top: `${at.y}px` }}>
      <span>No way out</span>
    </div>
  );
}
