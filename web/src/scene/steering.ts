/** The edits that steering makes: waypoints on chosen routes, and a grommet in a wall. */

import {
  bundleDiameter,
  type Cable,
  type CutOff,
  cableDiameter,
  legId,
  millimetresPer,
  type Net,
  type Scene,
  type Vec3,
  type Waypoint,
} from "loomwright";
import { freeId, patched, tidy } from "./changes.js";
import { AXES } from "./grid.js";

/** A table of places names connectors and waypoints alike, so they get different names. */
export function freeWaypointId({ connectors, waypoints = [] }: Scene, wanted: string): string {
  return freeId(new Set([...connectors, ...waypoints].map(({ id }) => id)), wanted);
}

/** `places` tells, by route id, where in that route's `via` the new waypoint goes. */
export function withWaypoint(scene: Scene, waypoint: Waypoint, places: ReadonlyMap<string, number>): Scene {
  const passing = <Entry extends { via?: string[] }>(entry: Entry, route: string): Entry => {
    const place = places.get(route);
    return place === undefined
      ? entry
      : { ...entry, via: (entry.via ?? []).toSpliced(place, 0, waypoint.id) };
  };
  return patched(scene, {
    waypoints: [...(scene.waypoints ?? []), waypoint],
    cables: scene.cables.map((cable) => passing(cable, cable.id)),
    nets: scene.nets?.map((net) => ({
      ...net,
      ends: net.ends.map((end, at) => (at === 0 ? end : passing(end, legId(net.id, end)))),
    })),
  });
}

export function withWaypointChanged(scene: Scene, id: string, changes: Partial<Waypoint>): Scene {
  return {
    ...scene,
    waypoints: scene.waypoints?.map((one) => (one.id === id ? patched(one, changes) : one)),
  };
}

/** A bore is this much wider than its bundle, and the least is this many millimetres. */
const BORE_SLACK = 1.25;
const LEAST_BORE_MM = 10;
/** How far a grommet stands out of its wall, on each side and past the clearance. */
const LIP_MM = 3;

/** The refusal gives only a sample of the space that is cut off, so this takes each wire that ends in the box around it. */
function wiresInto(scene: Scene, { connector, space }: CutOff, margin: number): (Cable | Net)[] {
  const isWithin = (position: Vec3) =>
    AXES.every(
      (axis) =>
        space.some((point) => point[axis] <= position[axis] + margin) &&
        space.some((point) => point[axis] >= position[axis] - margin),
    );
  const inside = new Set(
    scene.connectors.flatMap(({ id, position }) =>
      id === connector || (position && isWithin(position)) ? id : [],
    ),
  );
  return [
    ...scene.cables.filter(({ from, to }) => inside.has(from) || inside.has(to)),
    ...(scene.nets ?? [])
      .filter(({ ends }) => ends.some((end) => inside.has(end.connector)))
      .flatMap((net): (Cable | Net)[] => (net.diameter || !net.wires?.length ? [net] : net.wires)),
  ];
}

/** A grommet at the thinnest place of the wall, for the wires that are cut off. `margin` is about a grid cell. */
export function grommetFor(scene: Scene, cutOff: CutOff, margin: number): Waypoint | undefined {
  if (!cutOff.wall) return undefined;
  const { position, through, thickness } = cutOff.wall;
  const millimetre = 1 / millimetresPer(scene.units ?? "mm");
  const roundedUp = (length: number) => tidy(millimetre * Math.ceil(tidy(length / millimetre)));
  const diameters = wiresInto(scene, cutOff, margin).map((wire) => cableDiameter(scene, wire));
  return {
    id: freeWaypointId(scene, "G1"),
    kind: "grommet",
    position: position.map((value) => Number(value.toPrecision(7)) + 0) as Vec3,
    direction: through.map((value) => Number(value.toFixed(4)) + 0) as Vec3,
    bore: roundedUp(Math.max(BORE_SLACK * bundleDiameter(diameters), LEAST_BORE_MM * millimetre)),
    length: roundedUp(thickness + 2 * ((scene.clearance ?? 0) + LIP_MM * millimetre)),
  };
}
