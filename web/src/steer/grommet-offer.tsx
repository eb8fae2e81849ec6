import { grommetFor, withWaypoint } from "../scene/steering.js";
import { commit, committed, inGesture } from "../state/project.js";
import { problem, upToDate } from "../state/rerouting.js";
import { viewer } from "../state/viewer.js";
import { formatLength } from "../text/numbers.js";
import { announce } from "./selection.js";
import { placeWords } from "./words.js";

/** Of the scene's size: how far past the sample of a shut-in space a connector may still be in that space. */
const MARGIN = 0.03;

/** Opens the wall that shuts a connector in, at the place that the view rings. */
export function GrommetOffer() {
  const [scene, cutOff, bounds] = [committed.value, problem.value?.cutOff, viewer.value?.bounds];
  const wall = cutOff?.wall;
  if (!scene || !cutOff || !wall || inGesture.value) return null;
  const add = () => {
    const grommet = grommetFor(scene, cutOff, bounds ? MARGIN * bounds.min.distanceTo(bounds.max) : Infinity);
    if (!grommet) return;
    commit(`add the grommet ${grommet.id}`, (now) => withWaypoint(now, grommet, new Map()));
    const bore = formatLength(grommet.bore ?? 0, scene.units);
    announce(
      `Grommet ${grommet.id} is added at ${placeWords(wall.position, scene.units)}, with a bore of ${bore}.`,
    );
  };
  return (
    <button
      type="button"
      class="button primary"
      title="At the ring in the view, where the wall is thinnest"
      disabled={!upToDate.value}
      onClick={add}
    >
      {upToDate.value ? "Add a grommet here" : "Routing…"}
    </button>
  );
}
