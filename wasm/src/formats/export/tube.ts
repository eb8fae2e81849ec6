import type { Vec3 } from "../../scene.js";

export interface Surface {
  positions: Vec3[];
  normals: Vec3[];
  triangles: number[];
}

const SIDES = 12;

export const along = (from: Vec3, way: Vec3, far: number): Vec3 => [
  from[0] + far * way[0],
  from[1] + far * way[1],
  from[2] + far * way[2],
];
const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const scaled = (way: Vec3, by: number): Vec3 => along([0, 0, 0], way, by);

function unit(way: Vec3, otherwise: Vec3): Vec3 {
  const length = Math.hypot(...way);
  return length > 1e-9 ? scaled(way, 1 / length) : otherwise;
}

/** A closed tube round two or more points. Each ring is turned as little as possible from the last. */
export function tube(points: Vec3[], radius: number): Surface {
  const surface: Surface = { positions: [], normals: [], triangles: [] };
  let ahead: Vec3 = [1, 0, 0];
  let side: Vec3 = [0, 0, 1];
  const ring = (centre: Vec3, tangent: Vec3, size: number, normal?: Vec3): void => {
    const start = surface.positions.length;
    for (let at = 0; at < SIDES; at += 1) {
      const angle = (2 * Math.PI * at) / SIDES;
      const outward = along(scaled(side, Math.cos(angle)), cross(tangent, side), Math.sin(angle));
      surface.positions.push(along(centre, outward, size));
      surface.normals.push(normal ?? outward);
    }
    if (!normal && start > SIDES) {
      for (let at = 0; at < SIDES; at += 1) {
        const [here, next] = [start + at, start + ((at + 1) % SIDES)];
        surface.triangles.push(here - SIDES, next - SIDES, next, here - SIDES, next, here);
      }
    }
  };
  const cap = (centre: Vec3, tangent: Vec3, sign: number): void => {
    const start = surface.positions.length;
    ring(centre, tangent, radius, scaled(tangent, sign));
    for (let at = 2; at < SIDES; at += 1)
      surface.triangles.push(start, start + (sign > 0 ? at - 1 : at), start + (sign > 0 ? at : at - 1));
  };
  for (const [at, point] of points.entries()) {
    const behind = ahead;
    ahead = unit(along(points[at + 1] ?? point, point, -1), behind);
    const tangent = at === 0 ? ahead : unit(along(behind, ahead, 1), ahead);
    const anySide = unit(cross(tangent, Math.abs(tangent[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]), side);
    side = unit(along(side, tangent, -dot(side, tangent)), anySide);
    if (at === 0) cap(point, tangent, -1);
    ring(point, tangent, radius);
    if (at === points.length - 1) cap(point, tangent, 1);
  }
  return surface;
}

/** A straight tube with a bore, between two points. */
export function sleeve(ends: Vec3[], inner: number, outer: number): Surface {
  const [first, last] = ends as [Vec3, Vec3];
  const axis = unit(along(last, first, -1), [0, 0, 1]);
  const side = unit(cross(axis, Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]), [1, 0, 0]);
  const outline: [Vec3, number][] = [
    [first, outer],
    [last, outer],
    [last, inner],
    [first, inner],
  ];
  const surface: Surface = { positions: [], normals: [], triangles: [] };
  for (const [face, corner] of outline.entries()) {
    const start = surface.positions.length;
    for (let at = 0; at < SIDES; at += 1) {
      const angle = (2 * Math.PI * at) / SIDES;
      const outward = along(scaled(side, Math.cos(angle)), cross(axis, side), Math.sin(angle));
      for (const [centre, radius] of [corner, outline[(face + 1) % 4] ?? corner]) {
        surface.positions.push(along(centre, outward, radius));
        surface.normals.push(scaled(face % 2 === 0 ? outward : axis, face < 2 ? 1 : -1));
      }
      const [here, next] = [start + 2 * at, start + 2 * ((at + 1) % SIDES)];
      surface.triangles.push(here, next, next + 1, here, next + 1, here + 1);
    }
  }
  return surface;
}
