/** Places on a line of points. A place is an index among the points, with a fraction for the way to the next. */

import type { Vec3 } from "loomwright";
import { Line3, Vector3 } from "three";

export const distanceBetween = (a: Vec3, b: Vec3): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

export function pointAt(line: readonly Vec3[], place: number): Vec3 {
  const before = Math.min(Math.floor(place), line.length - 1);
  const [from, to = from] = [line[before] as Vec3, line[before + 1]];
  return new Vector3(...from).lerp(new Vector3(...to), place - before).toArray();
}

/** The place at this share of the line's length. */
export function placeAlong(line: readonly Vec3[], share: number): number {
  const steps = line.slice(1).map((point, before) => distanceBetween(line[before] as Vec3, point));
  let left = share * steps.reduce((sum, step) => sum + step, 0);
  for (const [at, step] of steps.entries()) {
    if (left < step) return at + left / step;
    left -= step;
  }
  return steps.length;
}

/** The nearest place from `start` on. It looks no further once it has passed within `nearEnough`. */
export function nearestPlace(line: readonly Vec3[], point: Vec3, start = 0, nearEnough = 0) {
  const [segment, target, nearest] = [new Line3(), new Vector3(...point), new Vector3()];
  let best = { place: start, distance: distanceBetween(pointAt(line, start), point) };
  for (let at = Math.floor(start); at + 1 < line.length; at++) {
    segment.start.fromArray(line[at] as Vec3);
    segment.end.fromArray(line[at + 1] as Vec3);
    const share = Math.max(segment.closestPointToPointParameter(target, true) || 0, start - at);
    const distance = segment.at(share, nearest).distanceTo(target);
    if (distance < best.distance) best = { place: at + share, distance };
    else if (best.distance < nearEnough && distance >= nearEnough) break;
  }
  return best;
}
