/** A finished harness as stretches, and each cable as its strands through them. */

import type { Detail, DetailBundle, Vec3 } from "loomwright";
import { Quaternion, Vector3 } from "three";
import type { Wire } from "../look/wires.js";
import { perpendicularTo, type Station } from "./spine.js";
import type { Strand, Stretch } from "./stretches.js";
import { threadWires } from "./stretches.js";

export interface FinishedStation extends Station {
  along: number;
  /** Among the bundle's points. */
  index: number;
}

export interface FinishedStretch extends Stretch {
  bundle: DetailBundle;
  stations: FinishedStation[];
}

export interface FinishedStrand extends Strand {
  stretch: FinishedStretch;
  previous?: FinishedStrand;
  next?: FinishedStrand;
}

const RADIANS_PER_STATION = 0.09;
const DIAMETERS_PER_STATION = 3;
/** Cables are drawn with a slow lay, so that each comes into view in turn. */
const DIAMETERS_PER_TURN = 70;

/** The core's points lie far closer than the eye needs. These are the ones to draw, with their frames. */
function stationsAlong(points: Vec3[], diameter: number): FinishedStation[] {
  const stations: FinishedStation[] = [];
  const [centre, tangent, other, turn] = [new Vector3(), new Vector3(), new Vector3(), new Quaternion()];
  let along = 0;
  points.forEach((point, index) => {
    const [before, after] = [points[index - 1] ?? point, points[index + 1] ?? point];
    along += centre.fromArray(point).distanceTo(other.fromArray(before));
    tangent.fromArray(after).sub(other).normalize();
    const last = stations.at(-1);
    const isNear =
      last &&
      along - last.along < DIAMETERS_PER_STATION * diameter &&
      last.tangent.angleTo(tangent) < RADIANS_PER_STATION;
    if (isNear && index < points.length - 1) return;
    const side = last
      ? last.side
          .clone()
          .applyQuaternion(turn.setFromUnitVectors(last.tangent, tangent))
          .applyAxisAngle(tangent, (2 * Math.PI * (along - last.along)) / (DIAMETERS_PER_TURN * diameter))
      : perpendicularTo(tangent);
    const up = tangent.clone().cross(side);
    stations.push({ centre: centre.clone(), tangent: tangent.clone(), side, up, along, index });
  });
  return stations;
}

export function finishedStretches(detail: Detail, wires: Wire[], atRest: boolean) {
  const stretches = new Map(
    detail.bundles.map((bundle): [string, FinishedStretch] => {
      const points = (atRest && bundle.sagged) || bundle.points;
      const stations = stationsAlong(points, bundle.diameter);
      return [
        bundle.id,
        { bundle, points, stations, radius: bundle.diameter / 2, strands: [], packed: false },
      ];
    }),
  );
  return { stretches, strands: threadWires(detail, wires, stretches) as FinishedStrand[][] };
}
