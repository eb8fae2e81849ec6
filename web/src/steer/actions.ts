/** What the card and the keys do with the selection. Each says what it did. */

import type { Vec3, Waypoint } from "loomwright";
import { Vector3 } from "three";
import { listed, removed, settled } from "../scene/settling.js";
import { withWaypointChanged } from "../scene/steering.js";
import { commit, committed } from "../state/project.js";
import { drawnNetwork } from "../state/wires.js";
import { formatLength } from "../text/numbers.js";
import type { Viewer } from "../view/viewer.js";
import { dragBundle } from "./drag.js";
import { placeAlong } from "./geometry/lines.js";
import {
  announce,
  drawnPoint,
  type Grip,
  lockedBundles,
  selectBundle,
  selectedBundle,
  selectedWaypoint,
  selectNothing,
  selectWaypoint,
} from "./selection.js";
import { placeWords, titleOf, wiresVia } from "./words.js";

export function addWaypoint(view: Viewer, grip: Grip): void {
  const added = dragBundle(view, grip);
  const seen = added && view.onScreen(added.position);
  if (seen) added.moveTo(seen);
  added?.finish();
}

export function toggleClip({ id, kind }: Waypoint): void {
  if (kind === "grommet") return;
  const now = kind === "clip" ? "a plain waypoint" : "a clip";
  commit(`make ${id} ${now}`, (scene) =>
    withWaypointChanged(scene, id, { kind: kind === "clip" ? undefined : "clip" }),
  );
  announce(`${id} is now ${now}.`);
}

export function removeWaypoint(id: string): void {
  commit(`remove ${id}`, (scene) => {
    const index = scene.waypoints?.findIndex((one) => one.id === id) ?? -1;
    return index < 0 ? scene : settled(scene, removed(scene, [{ kind: "waypoints", index }])).scene;
  });
  selectNothing();
  announce(`${id} is removed.`);
}

function bringIntoView(view: Viewer, point: Vec3): void {
  const { canvas, camera } = view;
  const seen = view.onScreen(point);
  if (seen && seen.x > 0 && seen.y > 0 && seen.x < canvas.clientWidth && seen.y < canvas.clientHeight) return;
  camera.flyTo(new Vector3(...point), (camera.distance * camera.span * Math.min(1, camera.aspect)) / 3);
}

function neighbour<Item>(items: Item[], current: Item | undefined, way: number): [Item | undefined, string] {
  const from = current === undefined ? Math.min(0, -way) : items.indexOf(current);
  const at = (from + way + items.length) % items.length;
  return [items[at], `${at + 1} of ${items.length}`];
}

/** Selects the next, or with a `way` of -1 the one before. */
export function stepThrough(view: Viewer, what: "bundles" | "waypoints", way: number): void {
  const scene = committed.peek();
  if (!scene) return;
  if (what === "bundles") {
    const [bundle, count] = neighbour(drawnNetwork.peek()?.bundles ?? [], selectedBundle.peek()?.bundle, way);
    if (!bundle) return void announce("There is no bundle.");
    const grip = { bundle, place: placeAlong(bundle.points, 0.5) };
    selectBundle(grip);
    bringIntoView(view, drawnPoint(grip));
    const keys = lockedBundles.peek().has(bundle)
      ? "It is locked. L unlocks it."
      : "Enter adds a waypoint, and L locks it.";
    announce(
      `Bundle ${count}, ${formatLength(bundle.length, scene.units)} long, with ${listed(bundle.cables)}. ${keys}`,
    );
    return;
  }
  const placed = (scene.waypoints ?? []).filter(({ position }) => position);
  const [waypoint, count] = neighbour(placed, selectedWaypoint.peek(), way);
  if (!waypoint?.position) return void announce("There is no waypoint.");
  selectWaypoint(waypoint.id);
  bringIntoView(view, waypoint.position);
  const wires = wiresVia(scene, waypoint.id);
  announce(
    `${titleOf(waypoint)}, ${count}, at ${placeWords(waypoint.position, scene.units)}${wires.length > 0 ? `, for ${listed(wires)}` : ""}. The arrow keys move it, and Delete removes it.`,
  );
}
