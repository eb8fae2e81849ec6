/** Lays routes side by side where they share edges, in an order that spares them needless crossings. */

import { isSame, type Point } from "../model/sketch.js";
import { between, distance } from "./frame.js";

type Route = readonly Point[];

/** A cable on an edge: its route, turned to run the edge's way, and the index there of the edge's end. */
interface Passage {
  cable: number;
  route: Route;
  at: number;
}

export interface SharedEdge {
  from: Point;
  to: Point;
  /** From left to right. */
  cables: number[];
}

export const edgeName = (a: Point, b: Point): string => [`${a}`, `${b}`].sort().join(" ");

/** Above 0 for a turn to the right, on a page where y runs down. */
function turn(a: Point, b: Point, c: Point | undefined): number {
  if (!c) return 0;
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** Follows two cables until they part. Below 0 if the first then lies to the left. */
function sideAtParting(a: Passage, b: Passage, way: 1 | -1): number {
  for (let step = way > 0 ? 0 : -1; ; step += way) {
    const [nextA, nextB] = [a.route[a.at + step + way], b.route[b.at + step + way]];
    if (nextA && nextB && isSame(nextA, nextB)) continue;
    const [before, here] = [a.route[a.at + step - way] as Point, a.route[a.at + step] as Point];
    return way * (turn(before, here, nextA) - turn(before, here, nextB));
  }
}

export function sharedEdges(routes: readonly Route[]): Map<string, SharedEdge> {
  const edges = new Map<string, { from: Point; to: Point; passages: Passage[] }>();
  for (const [cable, route] of routes.entries()) {
    const reversed = route.toReversed();
    for (let at = 1; at < route.length; at++) {
      const [from, to] = [route[at - 1] as Point, route[at] as Point];
      const edge = edges.get(edgeName(from, to)) ?? { from, to, passages: [] };
      edges.set(edgeName(from, to), edge);
      edge.passages.push(
        isSame(edge.from, from) ? { cable, route, at } : { cable, route: reversed, at: route.length - at },
      );
    }
  }
  const leftFirst = (a: Passage, b: Passage) => sideAtParting(a, b, 1) || sideAtParting(a, b, -1);
  return new Map(
    [...edges].map(([name, { from, to, passages }]) => [
      name,
      { from, to, cables: passages.sort(leftFirst).map(({ cable }) => cable) },
    ]),
  );
}

/** The step from `from` to `to`, turned to the right and made `length` long. */
export function sideways(from: Point, to: Point, length: number): Point {
  const scale = length / distance(from, to);
  return [(from[1] - to[1]) * scale, (to[0] - from[0]) * scale];
}

/** An SVG path for one cable, with rounded corners. Lanes are `pitch` apart. */
export function strandOf(route: Route, cable: number, edges: Map<string, SharedEdge>, pitch: number): string {
  let path = `M${route[0]}C${route[0]} `;
  for (let at = 1; at < route.length; at++) {
    const [a, b] = [route[at - 1] as Point, route[at] as Point];
    const { from, to, cables } = edges.get(edgeName(a, b)) as SharedEdge;
    const [dx, dy] = sideways(from, to, pitch * (cables.indexOf(cable) - (cables.length - 1) / 2));
    const rounding = Math.min(0.5, (2.6 * pitch) / distance(a, b));
    const along = (share: number) => {
      const [x, y] = between(a, b, share);
      return `${(x + dx).toFixed(3)},${(y + dy).toFixed(3)}`;
    };
    path += `${along(0.45 * rounding)} ${along(rounding)}L${along(1 - rounding)}C${along(1 - 0.45 * rounding)} `;
  }
  return `${path}${route.at(-1)} ${route.at(-1)}`;
}
