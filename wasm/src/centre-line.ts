/** Where points lie beside a bundle's centre line. */

import type { Vec3 } from "./scene.js";

export const apart = (one: Vec3, other: Vec3): number =>
  Math.sqrt((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2 + (one[2] - other[2]) ** 2);

export interface Foot {
  /** An index into the line's points, with the share of the step that follows. */
  at: number;
  distance: number;
}

export class CentreLine {
  private readonly low: Vec3 = [Infinity, Infinity, Infinity];
  private readonly high: Vec3 = [-Infinity, -Infinity, -Infinity];

  constructor(readonly points: Vec3[]) {
    for (const point of points) {
      for (const axis of [0, 1, 2] as const) {
        this.low[axis] = Math.min(this.low[axis], point[axis]);
        this.high[axis] = Math.max(this.high[axis], point[axis]);
      }
    }
  }

  /** False only where the two are further apart than `reach`. */
  mayMeet({ low, high }: CentreLine, reach: number): boolean {
    return this.overlaps(low, high, reach);
  }

  /** The line's nearest place, if that is within `reach`. */
  footOf(point: Vec3, reach: number): Foot | undefined {
    if (!this.overlaps(point, point, reach)) return undefined;
    let [best, least] = [-1, reach * reach];
    for (let at = 0; at < this.points.length; at += 1) {
      const from = this.points[at] as Vec3;
      const to = this.points[at + 1] ?? from;
      const [dx, dy, dz] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
      const [x, y, z] = [point[0] - from[0], point[1] - from[1], point[2] - from[2]];
      const share = Math.max(0, Math.min(1, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0));
      const off = (x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2;
      if (off <= least) [best, least] = [at + share, off];
    }
    return best < 0 ? undefined : { at: best, distance: Math.sqrt(least) };
  }

  private overlaps(low: Vec3, high: Vec3, reach: number): boolean {
    return ([0, 1, 2] as const).every(
      (axis) => low[axis] <= this.high[axis] + reach && high[axis] >= this.low[axis] - reach,
    );
  }
}
