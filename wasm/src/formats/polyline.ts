export function distance(one: readonly number[], other: readonly number[]): number {
  return Math.hypot(...one.map((value, axis) => value - (other[axis] ?? 0)));
}

export function pathLength(points: readonly (readonly number[])[]): number {
  return points.reduce((sum, point, at) => sum + distance(point, points[at - 1] ?? point), 0);
}
