/** Adds finished bundles to a scene's locks, so that no stretch is there twice and no earlier point moves. */

import { apart, CentreLine } from "../centre-line.js";
import type { DetailBundle } from "../detail.js";
import { millimetresPer } from "../formats/units.js";
import { type BundleEnd, keyOfEnd } from "../network.js";
import type { Lock, Scene, Vec3 } from "../scene.js";
import { routeIdsOf } from "../wires.js";
import { Steps } from "./steps.js";
import { type Anchor, nearnessOf, trace } from "./trace.js";

/** Other cables join a lock at its points, so those are no further apart than this, or two bend radii. */
const LONGEST_STEP_MILLIMETRES = 40;

/** A finished bundle, the routes that run through it, and those of them that are to be locked there. */
export interface Choice {
  bundle: DetailBundle;
  routes: string[];
  chosen: string[];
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

const endsOf = ({ from, to, points }: DetailBundle): [BundleEnd, Vec3][] => [
  [from, points[0] as Vec3],
  [to, points.at(-1) as Vec3],
];

/** A fixed clip is there twice, and its waypoint's is the exact place. */
function withoutTwins(anchors: Anchor[], waypoints: Vec3[]): Anchor[] {
  const exact = anchors.filter(({ point }) => waypoints.includes(point));
  return anchors.filter((one) => exact.includes(one) || !exact.some(({ at }) => Math.abs(at - one.at) < 0.5));
}

/** A choice, with the earlier locks that it may lie on. */
type Part = Choice & { line: CentreLine; own: Earlier[] };

/** By `keyOfEnd`. A bundle that joins a lock takes its end from the bundles that lie on that. */
function meetingPoints(parts: Part[]): Map<string, Vec3> {
  const ends = new Map<string, Vec3>();
  for (const { bundle, own } of [...parts].sort((one, other) => other.own.length - one.own.length)) {
    for (const [end, point] of endsOf(bundle)) {
      const key = keyOfEnd(end);
      if (!ends.has(key)) ends.set(key, meetingPoint(end, point, own, nearnessOf(bundle)));
    }
  }
  return ends;
}

function pointsOf(scene: Scene, { bundle, line, own }: Part, ends: Map<string, Vec3>, steps: Steps): Vec3[] {
  const [first, last] = [bundle.from, bundle.to].map((end) => ends.get(keyOfEnd(end))) as [Vec3, Vec3];
  const inner = new Map(own.flatMap((each) => each.line.points).map((point) => [String(point), point]));
  for (const end of [first, last]) inner.delete(String(end));
  const anchors = [
    { at: 0, point: first },
    ...anchorsOn(line, [...inner.values()], nearnessOf(bundle)),
    { at: bundle.points.length - 1, point: last },
  ];
  const waypoints = (scene.waypoints ?? []).flatMap(({ position }) => (position ? [position] : []));
  const held = [...waypoints, ...bundle.clips.map(({ position }) => position)];
  const longestStep = LONGEST_STEP_MILLIMETRES / millimetresPer(scene.units ?? "mm");
  return trace(
    bundle,
    anchors,
    withoutTwins(anchorsOn(line, held, nearnessOf(bundle) / 10), waypoints),
    (one, other) => steps.find(one, other) !== undefined,
    Math.min(longestStep, 2 * Math.max(bundle.minBendRadius, bundle.diameter)),
  );
}

/** `choices` has one for each bundle of a harness. `splices` has each of its splices, and whether that is to be held. */
export function mergeLocks(scene: Scene, choices: Choice[], splices: Map<string, boolean>): Lock[] {
  const earlier = (scene.locks ?? []).map((lock) => ({ lock, line: new CentreLine([...lock.points]) }));
  const parts = choices.map((choice): Part => {
    const [line, routes] = [new CentreLine(choice.bundle.points), new Set(choice.routes)];
    const own = earlier.filter(
      (each) =>
        each.line.mayMeet(line, nearnessOf(choice.bundle)) && each.lock.cables.some((id) => routes.has(id)),
    );
    return { ...choice, line, own };
  });
  const ends = meetingPoints(parts);

  const routeIds = routeIdsOf(scene);
  const known = new Set(routeIds);
  const steps = new Steps();
  for (const { lock, line } of earlier) {
    const net = scene.nets?.find(({ id }) => lock.id.startsWith(`${id}.S`));
    const cables = lock.cables.filter((id) => known.has(id));
    steps.add({ ...lock, id: net ? undefined : lock.id, points: line.points, cables });
    if (splices.has(lock.id) && cables.some((id) => id.startsWith(`${net?.id}>`)))
      steps.splices.set(lock.id, line.points[0] as Vec3);
  }
  for (const [id, isHeld] of splices)
    if (isHeld) steps.splices.set(id, ends.get(keyOfEnd({ splice: id })) as Vec3);

  const relocked = new Set(parts.flatMap(({ chosen }) => chosen));
  const unfollowed = new Map(
    steps.all.map((step) => [step, [...step.routes].filter((id) => relocked.has(id))]),
  );
  for (const part of parts.filter(({ chosen, own }) => chosen.length + own.length > 0)) {
    const [from, to] = [part.bundle.from, part.bundle.to].map((end) =>
      "connector" in end ? end.connector : undefined,
    );
    for (const step of steps.add({
      cables: part.chosen,
      points: pointsOf(scene, part, ends, steps),
      from,
      to,
    }))
      unfollowed.set(step, unfollowed.get(step)?.filter((id) => !part.routes.includes(id)) ?? []);
  }
  for (const [step, routes] of unfollowed) for (const id of routes) step.routes.delete(id);
  return steps.locks(routeIds);
}
