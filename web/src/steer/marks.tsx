/** Handles and padlocks over the view. They are no part of the 3D picture, so following the pointer costs no frame. */

import { computed } from "@preact/signals";
import type { Vec3 } from "loomwright";
import { layers } from "../state/display.js";
import { framesDrawn, viewer } from "../state/viewer.js";
import { drag } from "./drag.js";
import { placeAlong } from "./geometry/lines.js";
import type { Point } from "./geometry/picking.js";
import { hovered } from "./pointer.js";
import { drawnPoint, lockedBundles, selectedBundle, selectedWaypoint } from "./selection.js";

const MOST_PADLOCKS = 16;
const PADLOCKS_PIXELS_APART = 70;

const onScreen = (point: Vec3 | null | undefined) =>
  point && framesDrawn.value > 0 ? viewer.value?.onScreen(point) : undefined;
const placed = ({ x, y }: Point) => ({ left: `${x}px`, top: `${y}px` });

export const Padlock = () => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d="M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4" />
  </svg>
);

/** The longest bundles get theirs first. */
const lockedMiddles = computed(() =>
  [...lockedBundles.value.keys()]
    .sort((a, b) => b.length - a.length)
    .map((bundle) => drawnPoint({ bundle, place: placeAlong(bundle.points, 0.5) })),
);

export function Padlocks() {
  const taken: Point[] = [];
  for (const middle of layers.value.bundles || layers.value.cables ? lockedMiddles.value : []) {
    const at = taken.length < MOST_PADLOCKS && onScreen(middle);
    if (at && taken.every(({ x, y }) => Math.hypot(x - at.x, y - at.y) > PADLOCKS_PIXELS_APART))
      taken.push(at);
  }
  return (
    <div>
      {taken.map((at, index) => (
        <span key={index} class="padlock" style={placed(at)}>
          <Padlock />
        </span>
      ))}
    </div>
  );
}

export function Handles() {
  const [over, grip, waypoint] = [hovered.value, selectedBundle.value, selectedWaypoint.value];
  const isLocked = (on: typeof grip) => on !== undefined && lockedBundles.value.has(on.bundle);
  const [hover, selected] = [onScreen(over?.point), onScreen(grip ? drawnPoint(grip) : waypoint?.position)];
  return (
    <div>
      {hover && (
        <span
          class="steer-handle"
          data-testid="hover-handle"
          data-ring={!over?.grip}
          data-locked={isLocked(over?.grip)}
          style={placed(hover)}
        />
      )}
      {selected && (
        <span
          class="steer-handle selected"
          data-testid="handle"
          data-ring={!grip}
          data-locked={isLocked(grip)}
          data-dragged={!!drag.value}
          style={placed(selected)}
        />
      )}
    </div>
  );
}
