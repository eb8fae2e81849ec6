/** The points that stand for a finished bundle in a lock. */

import { apart, CentreLine } from "../centre-line.js";
import type { DetailBundle } from "../detail.js";
import type { Vec3 } from "../scene.js";

/** The share of its length that a line may lose where points are left out. */
const SHORTENING = 0.0002;
/** In diameters: how far it may stray then, and how near a lock is that it counts as lying on. */
const STRAYING = 0.005;
const NEARNESS = 0.25;
/** Where locks overlap, this many points of others may come between two of one. */
const LOOK_AHEAD = 4;

export const nearnessOf = ({ diameter }: DetailBundle): number => NEARNESS * diameter;

/** A point that the line must have, at an index into the bundle's points. */
export interface Anchor {
  at: number;
  point: Vec3;
}

/** The bundle's own points between two anchors, less those that a straight step can stand in for. */
function between(bundle: DetailBundle, first: Anchor, last: Anchor, longestStep: number): Vec3[] {
  // One that is all but at an anchor would make a kink.
  const own = bundle.points.slice(Math.ceil(first.at + 0.25), Math.floor(last.at - 0.25) + 1);
  const line = [first.point, ...own, last.point];
  const decimals = Math.min(15, Math.max(0, Math.ceil(3 - Math.log10(bundle.diameter))));
  const isStraight = (from: number, to: number): boolean => {
    const run = line.slice(from, to + 1);
    const chord = new CentreLine([line[from], line[to]] as Vec3[]);
    const length = run.reduce((sum, point, at) => sum + apart(point, run[at - 1] ?? point), 0);
    return (
      length <= longestStep &&
      apart(line[from] as Vec3, line[to] as Vec3) >= (1 - SHORTENING) * length &&
      run.every((point) => chord.footOf(point, STRAYING * bundle.diameter))
    );
  };
  const kept: Vec3[] = [];
  for (let [from, to] = [0, 2]; to < line.length; to += 1) {
    if (isStraight(from, to)) continue;
    from = to - 1;
    kept.push((line[from] as Vec3).map((value) => Number(value.toFixed(decimals)) + 0) as Vec3);
  }
  return kept;
}

/**
 * The line through `anchors`, which start and end at the bundle's ends. Where `isLocked` says that a lock joins two
 * of them, that step is taken. Elsewhere it has those of `fixed` that fall there, and steps of `longestStep` at most,
 * so that other cables find a place to join.
 */
export function trace(
  bundle: DetailBundle,
  anchors: Anchor[],
  fixed: Anchor[],
  isLocked: (one: Vec3, other: Vec3) => boolean,
  longestStep: number,
): Vec3[] {
  const onwards = anchors.map(({ point }, index) => {
    const ahead = anchors.slice(index + 1, index + 1 + LOOK_AHEAD);
    return ahead.find((other) => isLocked(point, other.point));
  });
  const points = [(anchors[0] as Anchor).point];
  for (let index = 0; index < anchors.length - 1; ) {
    let from = anchors[index] as Anchor;
    const locked = onwards[index];
    // A lock that only touches the line is passed by.
    const next = locked ?? anchors.find((_, at) => at > index && onwards[at]) ?? (anchors.at(-1) as Anchor);
    for (const to of locked ? [] : [...fixed, next]) {
      if (to !== next && (to.at < from.at + 0.25 || to.at > next.at - 0.25)) continue;
      points.push(...between(bundle, from, to, longestStep), ...(to === next ? [] : [to.point]));
      from = to;
    }
    points.push(next.point);
    index = anchors.indexOf(next, index + 1);
  }
  return points;
}
