/** Rings over the view where a rule is broken. They are for the pointer: the panels list the same places. */

import { drawnFinish } from "../state/finishing.js";
import { flyTo, leaveSpot, marked, type Spot, visited } from "../state/spots.js";
import { framesDrawn, viewer } from "../state/viewer.js";
import type { Viewer } from "../view/viewer.js";
import { IconButton } from "../widgets/icon.js";

const MOST_MARKS = 60;
/** A heap of rings would hide what it marks. Zooming in parts them. */
const LEAST_PIXELS_APART = 20;

interface RingsProps {
  view: Viewer;
  spots: Spot[];
  /** Rings follow the camera, so they are placed again for each frame. */
  frame: number;
  current?: Spot;
  onClick(spot: Spot): void;
}

export function Rings({ view, spots, current, onClick }: RingsProps) {
  const rings: { spot: Spot; x: number; y: number }[] = [];
  for (const spot of [...(current ? [current] : []), ...spots.slice(0, MOST_MARKS)]) {
    const at = view.onScreen(spot.position);
    if (at && rings.every(({ x, y }) => Math.hypot(x - at.x, y - at.y) > LEAST_PIXELS_APART))
      rings.push({ spot, ...at });
  }
  return (
    <div class="spots">
      {rings.map(({ spot, x, y }, index) => (
        <button
          key={index}
          type="button"
          tabIndex={-1}
          aria-hidden="true"
          title={spot.message}
          data-broken={spot.broken === true}
          data-current={spot === current}
          // A waypoint under a ring must still be there to drag.
          style={{
            left: `${x}px`,
            top: `${y}px`,
            pointerEvents: view.waypointAt(x, y, LEAST_PIXELS_APART) === undefined ? undefined : "none",
          }}
          onClick={() => onClick(spot)}
        />
      ))}
    </div>
  );
}

export function SpotMarks() {
  const [view, spots, current] = [viewer.value, marked.value, visited.value];
  if (!view || (spots.length === 0 && !current)) return null;
  const visit = (spot: Spot) => flyTo(spot, drawnFinish.value ? "finished" : "grid");
  const leave = () => {
    leaveSpot();
    view.fit();
  };
  return (
    <>
      <Rings view={view} spots={spots} current={current} frame={framesDrawn.value} onClick={visit} />
      {current && (
        <div class="notice spot-note floating" role="status">
          <p>
            <b>{current.name}.</b> {current.message}
          </p>
          <IconButton icon="close" label="Back to the whole harness" onClick={leave} />
        </div>
      )}
    </>
  );
}
