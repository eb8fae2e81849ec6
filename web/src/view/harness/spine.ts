/** The centre line of a bundle as it is drawn: corners rounded, with a frame that doesn't twist. */

import type { Vec3 } from "loomwright";
import { Quaternion, Vector3 } from "three";

export interface Station {
  centre: Vector3;
  tangent: Vector3;
  /** With `up`, the axes of the cross-section. */
  side: Vector3;
  up: Vector3;
}

/** In cells: how far a rounded corner may leave the route, and how far along it the rounding may reach. */
const CORNER_DEVIATION = 0.25;
const CORNER_REACH = 1.5;
const RADIANS_PER_STATION = 0.22;

function withoutStraightPoints(points: Vec3[]): Vector3[] {
  const all = points.map((point) => new Vector3(...point));
  return all.filter((point, index) => {
    const [before, after] = [all[index - 1], all[index + 1]];
    return !before || !after || point.clone().sub(before).angleTo(after.clone().sub(point)) > 1e-3;
  });
}

/** A parabola from `start` to `end`, tangent to both lines through `corner`, without its two ends. */
export function bend(start: Vector3, corner: Vector3, end: Vector3, leastSteps = 2) {
  const [inward, outward] = [corner.clone().sub(start), end.clone().sub(corner)];
  const steps = Math.max(leastSteps, Math.ceil(inward.angleTo(outward) / RADIANS_PER_STATION));
  return Array.from({ length: steps - 1 }, (_, step) => {
    const along = (step + 1) / steps;
    const [first, second] = [start.clone().lerp(corner, along), corner.clone().lerp(end, along)];
    return { along, centre: first.clone().lerp(second, along), tangent: second.sub(first).normalize() };
  });
}

export function perpendicularTo(direction: Vector3): Vector3 {
  const helper = Math.abs(direction.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0);
  return helper.cross(direction).normalize();
}

/** `setBack` is how far each end stops short, which leaves room for the cables to bend into the next bundle. */
export function buildSpine(points: Vec3[], cell: number, setBack: [start: number, end: number]): Station[] {
  const corners = withoutStraightPoints(points);
  const stations: Station[] = [];
  const turn = new Quaternion();
  const add = (centre: Vector3, tangent: Vector3) => {
    const previous = stations.at(-1);
    const side = previous
      ? previous.side.clone().applyQuaternion(turn.setFromUnitVectors(previous.tangent, tangent))
      : perpendicularTo(tangent);
    stations.push({ centre, tangent, side, up: tangent.clone().cross(side) });
  };

  corners.forEach((corner, index) => {
    const inward = corner.clone().sub(corners[index - 1] ?? corner);
    const outward = (corners[index + 1] ?? corner).clone().sub(corner);
    const [lengthIn, lengthOut] = [inward.length(), outward.length()];
    inward.normalize();
    outward.normalize();
    if (index === 0) {
      add(corner.clone().addScaledVector(outward, Math.min(setBack[0], 0.49 * lengthOut)), outward);
    } else if (index === corners.length - 1) {
      add(corner.clone().addScaledVector(inward, -Math.min(setBack[1], 0.49 * lengthIn)), inward);
    } else {
      const reach =
        cell * Math.min(CORNER_REACH, (2 * CORNER_DEVIATION) / Math.sin(inward.angleTo(outward) / 2));
      const start = corner.clone().addScaledVector(inward, -Math.min(reach, 0.49 * lengthIn));
      const end = corner.clone().addScaledVector(outward, Math.min(reach, 0.49 * lengthOut));
      add(start, inward);
      for (const { centre, tangent } of bend(start, corner, end)) add(centre, tangent);
      add(end, outward);
    }
  });
  return stations;
}
