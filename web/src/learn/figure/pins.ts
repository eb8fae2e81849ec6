/** The points that hold a cable which is routed by hand. */

import { isSame, type Point } from "../model/sketch.js";
import { distance, least } from "./frame.js";

/** With a new pin at the place in their order where it makes the least detour. */
export function withPin([start, end]: Point[], pins: Point[], pin: Point): Point[] {
  const stops = [start, ...pins, end] as Point[];
  const detour = (at: number) => {
    const [before, after] = [stops[at] as Point, stops[at + 1] as Point];
    return distance(before, pin) + distance(pin, after) - distance(before, after);
  };
  return pins.toSpliced(least([...pins.keys(), pins.length], detour) ?? 0, 0, pin);
}

/** Pins that hold a route as it is. */
export function cornersOf(route: Point[]): Point[] {
  return route.filter(([x, y], at) => {
    const [before, after] = [route[at - 1], route[at + 1]];
    return before && after && !isSame([2 * x - before[0], 2 * y - before[1]], after);
  });
}
