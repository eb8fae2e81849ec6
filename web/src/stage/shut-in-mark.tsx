import type { Vec3 } from "loomwright";
import { committed } from "../state/project.js";
import { problem } from "../state/rerouting.js";
import { framesDrawn, viewer } from "../state/viewer.js";
import { formatLength } from "../text/numbers.js";

function Ring({ position, id, words }: { position: Vec3 | undefined; id: string; words: string }) {
  const at = position && framesDrawn.value > 0 && viewer.value?.onScreen(position);
  if (!at) return null;
  return (
    <div class={`shut-in ${id}`} data-testid={id} style={{ left: `${at.x}px`, top: `${at.y}px` }}>
      <span>{words}</span>
    </div>
  );
}

/** Rings the place that the solver's refusal is about, and the thinnest place of the wall in the way. */
export function ShutInMark() {
  const { position, cutOff } = problem.value ?? {};
  const thickness = cutOff?.wall?.thickness
    ? `: ${formatLength(cutOff.wall.thickness, committed.value?.units)}`
    : "";
  return (
    <>
      <Ring id="shut-in" position={position} words="Cut off" />
      <Ring id="thinnest-wall" position={cutOff?.wall?.position} words={`Thinnest wall${thickness}`} />
    </>
  );
}
