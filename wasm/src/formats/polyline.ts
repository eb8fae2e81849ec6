export function distance(one: readonly number[], other: readonly number[]): number {
  return Math.hypot(...one.map((value, axis) => value - (other[axis] ?? 0)));
}

export function pathLength(points: readonly (readonly number[])[]): number {
  return points.reduce((sum, point, at) => sum + distance(point, points[at - 1] ?? point), 0);
}

type Point = readonly [number, number, number];

function squaredDistanceToSegment([x, y, z]: Point, from: Point, to: Point): number {
  const [dx, dy, dz] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const [px, py, pz] = [x - from[0], y - from[1], z - from[2]];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz) || 0));
  return (px - share * dx) ** 2 + (py - share * dy) ** 2 + (pz - share * dz) ** 2;
}

/** Those points that keep the line within `tolerance` of itself, by Douglas and Peucker's method. */
export function thinned<Own extends Point>(points: Own[], tolerance: number): Own[] {
  const kept = new Set([0, points.length - 1]);
  const open: [number, number][] = [[0, points.length - 1]];
  for (let span = open.pop(); span; span = open.pop()) {
    const [first, last] = span;
    let [furthest, most] = [-1, tolerance ** 2];
    for (let at = first + 1; at < last; at += 1) {
      const off = squaredDistanceToSegment(points[at] as Own, points[first] as Own, points[last] as Own);
      if (off > most) [furthest, most] = [at, off];
    }
    if (furthest < 0) continue;
    kept.add(furthest);
    open.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, at) => kept.has(at));
}
