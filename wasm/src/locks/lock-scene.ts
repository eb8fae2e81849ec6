/** Writes a finished harness into its scene, so that later routing keeps it. */

import { apart, CentreLine } from "../centre-line.js";
import type { Detail, DetailBundle } from "../detail.js";
import { inputError } from "../error.js";
import { millimetresPer } from "../formats/units.js";
import { type BundleEnd, keyOfEnd } from "../network.js";
import type { Lock, Scene, Vec3 } from "../scene.js";
import { legIdsOf, routeIdsOf } from "../wires.js";
import { Steps } from "./steps.js";
import { type Anchor, nearnessOf, trace } from "./trace.js";

/** Other cables join a lock at its points, so those are no further apart than this, or two bend radii. */
const LONGEST_STEP_MILLIMETRES = 40;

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

/** A lock that the scene has, with room for more points. */
interface Earlier {
  lock: Lock;
  line: CentreLine;
}

/** The point that all locks have at this end of a bundle. An earlier lock that passes there gets it too. */
function meetingPoint(end: BundleEnd, point: Vec3, earlier: Earlier[], reach: number): Vec3 {
  if (earlier.some(({ line }) => line.points.some((own) => apart(own, point) === 0))) return point;
  for (const { line } of earlier) {
    const foot = line.footOf(point, reach);
    if (!foot) continue;
    const nearest = line.points[Math.round(foot.at)] as Vec3;
    if (apart(nearest, point) <= ("branchPoint" in end ? reach : reach / 1000)) return nearest;
    if (Number.isInteger(foot.at)) continue;
    line.points.splice(Math.ceil(foot.at), 0, point);
    break;
  }
  return point;
}

/** Those of `points` that lie on a bundle, in its order. */
function anchorsOn(line: CentreLine, points: Vec3[], reach: number): Anchor[] {
  return points
    .flatMap((point) => {
      const at = line.footOf(point, reach)?.at ?? 0;
      return at > 0 && at < line.points.length - 1 ? [{ at, point }] : [];
    })
    .sort((one, other) => one.at - other.at);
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

  const known = new Set(routeIds);
  const earlier = (scene.locks ?? []).map((lock) => ({ lock, line: new CentreLine([...lock.points]) }));
  const ends = new Map<string, Vec3>();
  const parts = detail.bundles.map((bundle) => {
    const isWhole = (!cables && !bundles) || bundles?.includes(bundle.id);
    const chosen = bundle.cables.flatMap((wire) =>
      routesOf(wire).filter((route) => isWhole || named.has(wire) || named.has(route)),
    );
    const routes = new Set(bundle.cables.flatMap(routesOf));
    const line = new CentreLine(bundle.points);
    const own = earlier.filter(
      (each) => each.line.mayMeet(line, nearnessOf(bundle)) && each.lock.cables.some((id) => routes.has(id)),
    );
    return { bundle, line, chosen, routes, own };
  });
  // A bundle that joins a lock takes its end from the bundles that lie on that.
  for (const { bundle, own } of [...parts].sort((one, other) => other.own.length - one.own.length)) {
    for (const [end, point] of endsOf(bundle)) {
      const key = keyOfEnd(end);
      if (!ends.has(key)) ends.set(key, meetingPoint(end, point, own, nearnessOf(bundle)));
    }
  }

  const steps = new Steps();
  const relocked = new Set(parts.flatMap(({ chosen }) => chosen));
  const netIds = (scene.nets ?? []).map(({ id }) => id);
  for (const { lock, line } of earlier) {
    const net = netIds.find((id) => lock.id.startsWith(`${id}.S`));
    const held = lock.cables.filter((id) => known.has(id));
    steps.add({ ...lock, id: net === undefined ? lock.id : undefined, points: line.points, cables: held });
    const isCurrent = detail.splices?.some(({ id }) => id === lock.id);
    if (isCurrent && held.some((id) => id.startsWith(`${net}>`)))
      steps.splices.set(lock.id, line.points[0] as Vec3);
  }
  for (const { id, pieces, bundles: sides } of detail.splices ?? []) {
    const own = routesOf(pieces[0] ?? "");
    const isHeld = parts.some(
      ({ bundle, chosen }) => sides.includes(bundle.id) && chosen.some((leg) => own.includes(leg)),
    );
    if (isHeld) steps.splices.set(id, ends.get(keyOfEnd({ splice: id })) as Vec3);
  }
  const unfollowed = new Map(
    steps.all.map((step) => [step, [...step.routes].filter((id) => relocked.has(id))]),
  );
  const waypoints = (scene.waypoints ?? []).flatMap(({ position }) => (position ? [position] : []));
  const longestStep = LONGEST_STEP_MILLIMETRES / millimetresPer(scene.units ?? "mm");
  for (const { bundle, line, chosen, routes, own } of parts) {
    if (chosen.length === 0 && own.length === 0) continue;
    const [first, last] = [bundle.from, bundle.to].map((end) => ends.get(keyOfEnd(end))) as [Vec3, Vec3];
    const inner = new Map(own.flatMap((each) => each.line.points).map((point) => [String(point), point]));
    for (const end of [first, last]) inner.delete(String(end));
    const anchors = [
      { at: 0, point: first },
      ...anchorsOn(line, [...inner.values()], nearnessOf(bundle)),
      { at: bundle.points.length - 1, point: last },
    ];
    const held = [...waypoints, ...bundle.clips.map(({ position }) => position)];
    const points = trace(
      bundle,
      anchors,
      withoutTwins(anchorsOn(line, held, nearnessOf(bundle) / 10), waypoints),
      (one, other) => steps.find(one, other) !== undefined,
      Math.min(longestStep, 2 * Math.max(bundle.minBendRadius, bundle.diameter)),
    );
    const [from, to] = [bundle.from, bundle.to].map((end) =>
      "connector" in end ? end.connector : undefined,
    );
    for (const step of steps.add({ cables: chosen, points, from, to }))
      unfollowed.set(step, unfollowed.get(step)?.filter((id) => !routes.has(id)) ?? []);
  }
  for (const [step, routes] of unfollowed) for (const id of routes) step.routes.delete(id);
  return withLocks(scene, steps.locks(routeIds));
}

const endsOf = ({ from, to, points }: DetailBundle): [BundleEnd, Vec3][] => [
  [from, points[0] as Vec3],
  [to, points.at(-1) as Vec3],
];

/** A fixed clip is there twice, and its waypoint's is the exact place. */
function withoutTwins(anchors: Anchor[], waypoints: Vec3[]): Anchor[] {
  const exact = anchors.filter(({ point }) => waypoints.includes(point));
  return anchors.filter((one) => exact.includes(one) || !exact.some(({ at }) => Math.abs(at - one.at) < 0.5));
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
