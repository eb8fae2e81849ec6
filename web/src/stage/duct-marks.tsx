/** Each duct's fill against its limit, at its fullest place. The finished harness's report lists the same. */

import { layers } from "../state/display.js";
import { routed } from "../state/solver.js";
import { ductSpots } from "../state/spots.js";
import { framesDrawn, viewer } from "../state/viewer.js";
import { drawnNetwork } from "../state/wires.js";

/** In pixels. The fullest come first, and none covers another. */
const ROOM = { across: 120, down: 26 };

export function DuctMarks() {
  const [network, scene, view] = [drawnNetwork.value, routed.value?.scene, viewer.value];
  if (!network?.ducts || !scene || !view || !layers.value.names || framesDrawn.value === 0) return null;
  const taken: { x: number; y: number }[] = [];
  return (
    <div aria-hidden="true">
      {ductSpots(network, scene).map(({ position, name, value, share, broken }) => {
        const at = share > 0 && view.onScreen(position);
        if (
          !at ||
          taken.some(({ x, y }) => Math.abs(x - at.x) < ROOM.across && Math.abs(y - at.y) < ROOM.down)
        )
          return null;
        taken.push(at);
        return (
          <span
            key={name}
            class="duct-mark"
            data-broken={broken}
            style={{ left: `${at.x}px`, top: `${at.y}px`, "--share": share }}
          >
            {name} {value}
          </span>
        );
      })}
    </div>
  );
}
