/** What a bundle of a network means in its scene: the routes in it, their waypoints around it, and its locks. */

import type { Lock, Network, NetworkBundle, Piece, Scene, Vec3 } from "loomwright";
import { type Route, routesIn } from "../../scene/wiring.js";
import { distanceBetween, nearestPlace, placeAlong, pointAt } from "./lines.js";

/** The ids of its cables, and of the legs that run through its pieces. */
export function routesThrough({ pieces = [] }: Network, { cables }: NetworkBundle): string[] {
  return [...new Set(cables.flatMap((id) => pieces.find((piece) => piece.id === id)?.legs ?? id))].sort();
}

/** In order from the route's start. */
function bundlesOf({ cableBundles, pieces = [] }: Network, { id, kind }: Route): string[] {
  if (kind === "cables") return cableBundles[id] ?? [];
  const spliceAt = (end: Piece["from"]) => ("splice" in end ? end.splice : undefined);
  const bySplice = new Map(
    pieces.filter(({ legs }) => legs.includes(id)).map((one) => [spliceAt(one.from), one]),
  );
  const bundles: string[] = [];
  for (let piece = bySplice.get(undefined); piece; piece = bySplice.get(spliceAt(piece.to))) {
    bySplice.delete(spliceAt(piece.from));
    bundles.push(...(cableBundles[piece.id] ?? []));
  }
  return bundles;
}

/** By route id: how many of the route's waypoints come before this place on the bundle. */
export function placesInVia(scene: Scene, network: Network, bundle: NetworkBundle, place: number) {
  const positionOf = (list: { id: string; position: Vec3 | null }[] | undefined, id: string) =>
    list?.find((one) => one.id === id)?.position;
  const lines = new Map(network.bundles.map(({ id, points }) => [id, points]));
  const through = new Set(routesThrough(network, bundle));

  const countBefore = (route: Route): number => {
    if (route.via.length === 0) return 0;
    let line: Vec3[] = [positionOf(scene.connectors, route.from) ?? [0, 0, 0]];
    let grabbed: number | undefined;
    for (const id of bundlesOf(network, route)) {
      const [points = [], end] = [lines.get(id), line.at(-1) as Vec3];
      const forward = distanceBetween(points[0] ?? end, end) <= distanceBetween(points.at(-1) ?? end, end);
      if (id === bundle.id) grabbed ??= line.length + (forward ? place : points.length - 1 - place);
      line = line.concat(forward ? points : points.toReversed());
    }
    let reached = 0;
    const after = route.via.findIndex((id) => {
      const position = positionOf(scene.waypoints, id);
      if (position) reached = nearestPlace(line, position, reached, bundle.diameter).place;
      return reached > (grabbed ?? Infinity);
    });
    return after < 0 ? route.via.length : after;
  };
  return new Map(
    routesIn(scene).flatMap((route) => (through.has(route.id) ? [[route.id, countBefore(route)]] : [])),
  );
}

/** The lock that holds one of these routes at a point. Past a lock's end a route is free, however near. */
export function lockAt({ locks = [] }: Scene, routes: readonly string[], point: Vec3, tolerance: number) {
  let [found, least]: [Lock | undefined, number] = [undefined, tolerance];
  for (const lock of locks) {
    if (!lock.cables.some((id) => routes.includes(id))) continue;
    const { place, distance } = nearestPlace(lock.points, point);
    const isPastEnd = (place === 0 || place === lock.points.length - 1) && distance > 0.01 * tolerance;
    if (distance < least && !isPastEnd) [found, least] = [lock, distance];
  }
  return found;
}

/** How far a bundle may lie from its lock: on the grid it cuts the lock's curves. */
export const lockTolerance = (diameter: number, cell: number): number => Math.max(diameter, cell / 2);

export function locksOn(scene: Scene, network: Network, bundle: NetworkBundle, cell: number): Lock[] {
  if (!scene.locks?.length) return [];
  const [routes, { points, diameter }] = [routesThrough(network, bundle), bundle];
  const found = [0.15, 0.35, 0.5, 0.65, 0.85].flatMap(
    (share) =>
      lockAt(scene, routes, pointAt(points, placeAlong(points, share)), lockTolerance(diameter, cell)) ?? [],
  );
  return [...new Set(found)];
}

/** The bundle with these very routes that passes nearest to a point. Ids don't last from one harness to the next. */
export function bundleLike(network: Network, routes: readonly string[], near: Vec3) {
  const key = JSON.stringify(routes);
  return network.bundles
    .filter((bundle) => JSON.stringify(routesThrough(network, bundle)) === key)
    .map((bundle) => ({ bundle, ...nearestPlace(bundle.points, near) }))
    .sort((a, b) => a.distance - b.distance)[0];
}
