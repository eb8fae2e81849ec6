type Point = [number, number];

/** Above this, ear clipping is too slow, and a polygon is taken to be convex. */
const MOST_CORNERS = 1000;

const turn = ([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number =>
  (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);

/** The corners in the coordinate plane where the polygon is largest, running anticlockwise. */
function flattened(vertices: ArrayLike<number>, corners: number[]): Point[] {
  const views = [0, 1, 2].map((axis) => {
    const points = corners.map(
      (corner): Point => [vertices[3 * corner + axis] ?? 0, vertices[3 * corner + ((axis + 1) % 3)] ?? 0],
    );
    const area = points.reduce(
      (sum, point, at) => sum + turn(points[0] ?? point, points.at(at - 1) ?? point, point),
      0,
    );
    return { area: Math.abs(area), points: area < 0 ? points.map(([u, v]): Point => [v, u]) : points };
  });
  return views.reduce((best, view) => (view.area > best.area ? view : best)).points;
}

/** Adds a polygon's triangles. A plain fan would close the notches of a concave one. */
export function triangulate(vertices: ArrayLike<number>, polygon: number[], triangles: number[]): void {
  const corners = [...polygon];
  const points = corners.length > 3 && corners.length <= MOST_CORNERS ? flattened(vertices, corners) : [];
  for (let at = 1, misses = 0; points.length > 3 && misses < points.length; ) {
    const ear = [at - 1, at, at + 1].map((index) => (index + points.length) % points.length);
    const [a, b, c] = ear.map((index) => points[index]) as [Point, Point, Point];
    const isInside = (point: Point): boolean =>
      turn(a, b, point) > 0 && turn(b, c, point) > 0 && turn(c, a, point) >= 0;
    if (turn(a, b, c) >= 0 && !points.some(isInside)) {
      triangles.push(...ear.map((index) => corners[index] ?? 0));
      points.splice(at, 1);
      corners.splice(at, 1);
      misses = 0;
    } else {
      at += 1;
      misses += 1;
    }
    at %= points.length;
  }
  for (let at = 2; at < corners.length; at += 1)
    triangles.push(corners[0] ?? 0, corners[at - 1] ?? 0, corners[at] ?? 0);
}
