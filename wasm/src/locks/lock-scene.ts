/** Writes a finished harness into its scene, so that later routing keeps it. */

import type { Detail } from "../detail.js";
import { inputError } from "../error.js";
import type { Lock, Scene } from "../scene.js";
import { legIdsOf, routeIdsOf } from "../wires.js";
import { type Choice, mergeLocks } from "./merge.js";

/** With both lists, all that either names. With neither, everything. */
export interface LockOptions {
  /** Ids of cables, nets, legs or pieces. */
  cables?: readonly string[];
  /** Ids of the finished harness's bundles. */
  bundles?: readonly string[];
}

export interface UnlockOptions {
  /** Ids of cables, nets or legs. */
  cables?: readonly string[];
  /** Ids of the scene's locks. */
  locks?: readonly string[];
}

function refuseUnknown(names: readonly string[], known: string[], cause: string, place: string): void {
  const all = new Set(known);
  const unknown = names.filter((name) => !all.has(name)).map((name) => `"${name}"`);
  if (unknown.length > 0) throw inputError(`${cause} ${unknown.join(" or ")}.`, place);
}

/** The names, with the legs of those that are nets. `others` are names that count too. */
function namedRoutes(scene: Scene, names: readonly string[], others: string[]): Set<string> {
  const nets = scene.nets ?? [];
  const known = [...routeIdsOf(scene), ...nets.map(({ id }) => id), ...others];
  refuseUnknown(names, known, "The scene has no cable or net", "cables");
  return new Set([...names, ...nets.filter(({ id }) => names.includes(id)).flatMap(legIdsOf)]);
}

function withLocks({ locks: _, ...scene }: Scene, locks: Lock[]): Scene {
  return locks.length > 0 ? { ...scene, locks } : scene;
}

/**
 * The scene with locks for a finished harness of it, or for a part of that. They merge with the locks that it has.
 * A cable that is locked again is freed of the earlier locks that it has left.
 */
export function lockScene(scene: Scene, detail: Detail, { cables, bundles }: LockOptions = {}): Scene {
  const routeIds = routeIdsOf(scene);
  const legs = new Map(detail.pieces?.map((piece) => [piece.id, piece.legs]));
  const named = namedRoutes(scene, cables ?? [], [...legs.keys()]);
  const bundleIds = detail.bundles.map(({ id }) => id);
  refuseUnknown(bundles ?? [], bundleIds, "The harness has no bundle", "bundles");
  const routesOf = (wire: string): string[] => legs.get(wire) ?? [wire];
  const inHarness = Object.keys(detail.cableLengths).flatMap(routesOf);
  refuseUnknown(inHarness, routeIds, "The harness is of another scene: this one has no cable", "detail");

  const choices = detail.bundles.map((bundle): Choice => {
    const isWhole = (!cables && !bundles) || bundles?.includes(bundle.id);
    const chosen = bundle.cables.flatMap((wire) =>
      routesOf(wire).filter((route) => isWhole || named.has(wire) || named.has(route)),
    );
    return { bundle, routes: bundle.cables.flatMap(routesOf), chosen };
  });
  const splices = detail.splices?.map(({ id, pieces: [feed = ""], bundles: sides }): [string, boolean] => {
    const beside = choices.filter(({ bundle }) => sides.includes(bundle.id));
    return [id, beside.some(({ chosen }) => routesOf(feed).some((leg) => chosen.includes(leg)))];
  });
  return withLocks(scene, mergeLocks(scene, choices, new Map(splices)));
}

/** The scene without some of its locks, or with some cables freed of them. With neither list, it has none left. */
export function unlockScene(scene: Scene, { cables, locks }: UnlockOptions = {}): Scene {
  if (!cables && !locks) return withLocks(scene, []);
  const all = scene.locks ?? [];
  const freed = namedRoutes(
    scene,
    cables ?? [],
    all.flatMap((lock) => lock.cables),
  );
  refuseUnknown(
    locks ?? [],
    all.map(({ id }) => id),
    "The scene has no lock",
    "locks",
  );
  const kept = all
    .filter(({ id }) => !locks?.includes(id))
    .map((lock) => ({ ...lock, cables: lock.cables.filter((id) => !freed.has(id)) }));
  return withLocks(
    scene,
    kept.filter((lock) => lock.cables.length > 0),
  );
}
