/** Edits of cables: their ends, their waypoints and their classes. */

import type { Cable, Scene, Vec3 } from "loomwright";
import { added, changed, type Item, indicesOf, listOf, patched, takenIds } from "./changes.js";
import { renamedClass } from "./renaming.js";
import { classesOf, lostClasses, type Route } from "./wiring.js";

/** A name that no connector has makes an unplaced one. */
export function withConnector(scene: Scene, id: string): Scene {
  if (id === "") throw new Error("A cable needs a connector at each end.");
  return takenIds(scene, "connectors").has(id) ? scene : added(scene, "connectors", { id, position: null });
}

/** A name that no waypoint has makes an unplaced one. */
export function withWaypoints(scene: Scene, ids: readonly string[]): Scene {
  const known = takenIds(scene, "waypoints");
  const unknown = [...new Set(ids)].filter((id) => !known.has(id));
  return unknown.reduce((now, id) => added(now, "waypoints", { id, position: null }), scene);
}

export function joined(scene: Scene, cable: Cable): Scene {
  const withEnds = withConnector(withConnector(scene, cable.from), cable.to);
  return added(withWaypoints(withEnds, cable.via ?? []), "cables", cable);
}

/** Names between commas. One that has a comma of its own stays whole, if a waypoint has it. */
export function typedVia(scene: Scene, text: string): string[] {
  const [known, parts, names] = [takenIds(scene, "waypoints"), text.split(","), [] as string[]];
  while (parts.length > 0) {
    const nameTo = (last: number) =>
      parts
        .slice(0, last + 1)
        .join(",")
        .trim();
    const last = Math.max(
      0,
      parts.findLastIndex((_, at) => known.has(nameTo(at))),
    );
    names.push(nameTo(last));
    parts.splice(0, last + 1);
  }
  return names.filter((name) => name !== "");
}

export function withVia(scene: Scene, { kind, index, end = 0 }: Route, ids: readonly string[]): Scene {
  const via = ids.length > 0 ? [...ids] : undefined;
  const next = withWaypoints(scene, ids);
  if (kind === "cables") return changed(next, kind, [index], { via });
  return changed(next, kind, [index], ({ ends }) => ({
    ends: ends.map((each, at) => (at === end ? patched(each, { via }) : each)),
  }));
}

/** The waypoint goes where it makes the least detour between the route's stops, or last if that can't be told. */
export function passing(scene: Scene, route: Route, id: string): Scene {
  if (route.via.includes(id)) return scene;
  const placeOf = (kind: "connectors" | "waypoints", name: string) =>
    listOf(scene, kind).find((entry) => entry.id === name)?.position;
  const stops = [
    placeOf("connectors", route.from),
    ...route.via.map((name) => placeOf("waypoints", name)),
    placeOf("connectors", route.to),
  ];
  const place = placeOf("waypoints", id);
  const apart = (one?: Vec3 | null, other?: Vec3 | null) =>
    one && other ? Math.hypot(...one.map((value, axis) => value - (other[axis] ?? 0))) : Number.NaN;
  let [best, least] = [route.via.length, Number.POSITIVE_INFINITY];
  for (let at = 0; at <= route.via.length; at++) {
    const detour = apart(stops[at], place) + apart(place, stops[at + 1]) - apart(stops[at], stops[at + 1]);
    if (detour < least) [best, least] = [at, detour];
  }
  return withVia(scene, route, route.via.toSpliced(best, 0, id));
}

export const bypassing = (scene: Scene, routes: readonly Route[], waypoint: string): Scene =>
  routes.reduce(
    (now, route) =>
      withVia(
        now,
        route,
        route.via.filter((id) => id !== waypoint),
      ),
    scene,
  );

/** Sets fields that cables and nets both have. */
export function changedWires(
  scene: Scene,
  items: readonly Item[],
  changes: Pick<Cable, "class" | "minBendRadius" | "costFactor">,
): Scene {
  const cables = changed(scene, "cables", indicesOf(items, "cables"), changes);
  return changed(cables, "nets", indicesOf(items, "nets"), changes);
}

/** Where all of one class get a new name, that is the class's new name, and its rules follow. */
export function withClass(scene: Scene, items: readonly Item[], name: string | undefined): Scene {
  const next = changedWires(scene, items, { class: name });
  const [lost, other] = lostClasses(scene, next);
  if (lost === undefined || other !== undefined || !name || classesOf(scene).includes(name)) return next;
  return changedWires(renamedClass(scene, lost, name), items, { class: name });
}

export function withoutClass(scene: Scene, name: string): Scene {
  const items = (["cables", "nets"] as const).flatMap((kind) =>
    listOf(scene, kind).flatMap((wire, index) => (wire.class === name ? { kind, index } : [])),
  );
  return changedWires(scene, items, { class: undefined });
}
