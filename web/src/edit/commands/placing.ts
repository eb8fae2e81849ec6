/** What a click does while connectors or waypoints are being placed. */

import { batch } from "@preact/signals";
import type { Scene, Vec3, Waypoint } from "loomwright";
import { passing } from "../../scene/cables.js";
import { added, changed, indicesOf, listOf } from "../../scene/changes.js";
import { type Route, routesIn } from "../../scene/wiring.js";
import { committed } from "../../state/project.js";
import { viewer } from "../../state/viewer.js";
import { append, freePlace } from "./actions.js";
import { tryEdit } from "./edit.js";
import {
  type Placing,
  pickUp,
  SELECT,
  type Stop,
  selection,
  snapStep,
  takeTool,
  unplaced,
  type WaypointKind,
} from "./tools.js";

export interface Spot {
  position: Vec3;
  direction?: Vec3;
  /** Of a grommet. */
  length?: number;
}

export const WAYPOINT_NAMES = { point: "Waypoint", clip: "Clip", grommet: "Grommet" };
const FIRST_IDS = { point: "P1", clip: "C1", grommet: "G1" };

/** The kind of waypoint that the tool places, if it doesn't place a connector. */
export function waypointKindOf(scene: Scene, { stop, adds }: Placing): WaypointKind | undefined {
  if (stop?.kind !== "waypoints") return adds;
  return scene.waypoints?.find(({ id }) => id === stop.id)?.kind ?? "point";
}

export function selectedRoutes(scene: Scene): Route[] {
  const chosen = { cables: indicesOf(selection.value, "cables"), nets: indicesOf(selection.value, "nets") };
  return routesIn(scene).filter(({ kind, index }) => chosen[kind].has(index));
}

/** The routes with these ids pass the waypoint. */
export function passedBy(scene: Scene, routes: readonly string[], waypoint: string): Scene {
  const chosen = routesIn(scene).filter(({ id }) => routes.includes(id));
  return chosen.reduce((now, route) => passing(now, route, waypoint), scene);
}

function withWaypoint(scene: Scene, kind: WaypointKind, spot: Spot, routes: readonly string[]): Scene {
  const waypoint = { id: FIRST_IDS[kind], ...(kind !== "point" && { kind }), ...spot };
  const next = added(scene, "waypoints", waypoint);
  return passedBy(next, routes, (listOf(next, "waypoints").at(-1) as Waypoint).id);
}

/** For the selected cables, unless others are named. With no view to click in, it starts in the middle. */
export function addWaypoint(kind: WaypointKind, routes?: string[]): void {
  const ids = routes ?? selectedRoutes(committed.value as Scene).map(({ id }) => id);
  if (viewer.value) pickUp({ name: "place", adds: kind, routes: ids });
  else
    append(`add a ${WAYPOINT_NAMES[kind].toLowerCase()}`, (scene) =>
      withWaypoint(scene, kind, { position: freePlace(scene, "waypoints", 10 * snapStep()) }, ids),
    );
}

/** Turns to the next that waits. */
function place({ kind, id }: Stop, spot: Spot): void {
  const index = listOf(committed.value as Scene, kind).findIndex((entry) => entry.id === id);
  // A connector faces out of its new surface. A waypoint's direction is the bundle's, and stays unless the wall gives one.
  const changes = kind === "connectors" ? { direction: undefined, ...spot } : spot;
  batch(() => {
    tryEdit(`place ${id}`, (scene) => changed(scene, kind, [index], changes));
    const stop = unplaced.value.find((next) => next.kind === kind && next.index > index) ?? unplaced.value[0];
    takeTool(stop ? { name: "place", stop } : SELECT);
  });
}

/** A new waypoint is selected, since it has more to set. New connectors go on, one for each click. */
export function placeAt(spot: Spot, { stop, adds, routes = [] }: Placing): void {
  if (stop) place(stop, spot);
  else if (adds)
    append(`add a ${WAYPOINT_NAMES[adds].toLowerCase()}`, (scene) => withWaypoint(scene, adds, spot, routes));
  else tryEdit("add a connector", (scene) => added(scene, "connectors", { id: "J1", ...spot }));
}
