/** A finished harness as stretches, and each cable as its passages through them. */

import type { Detail, DetailBundle, Vec3 } from "loomwright";
import { Quaternion, Vector3 } from "three";
import type { Wire } from "../look/wires.js";
import type { Passage, Stretch } from "./network.js";
import { perpendicularTo, type Station } from "./spine.js";

export interface FinishedStation extends Station {
  along: number;
  /** Among the bundle's points. */
  index: number;
}

export interface FinishedStretch extends Stretch {
  bundle: DetailBundle;
  stations: FinishedStation[];
}

export interface FinishedPassage extends Passage {
  stretch: FinishedStretch;
  previous?: FinishedPassage;
  next?: FinishedPassage;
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

export function buildFinishedNetwork(detail: Detail, wires: Wire[], atRest: boolean) {
  const stretches = new Map(
    detail.bundles.map((bundle): [string, FinishedStretch] => {
      const points = (atRest && bundle.sagged) || bundle.points;
      const stations = stationsAlong(points, bundle.diameter);
      return [
        bundle.id,
        { bundle, points, stations, radius: bundle.diameter / 2, passages: [], packed: false },
      ];
    }),
  );
  const cableBundles = new Map(Object.entries(detail.cableBundles));
  const distance = (a: Vec3, b: Vec3) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

  const passages = wires.map((wire) => {
    const chain: FinishedPassage[] = [];
    let reached = wire.start;
    for (const id of cableBundles.get(wire.id) ?? []) {
      const stretch = stretches.get(id) as FinishedStretch;
      const [first, last] = [stretch.points[0], stretch.points.at(-1)] as [Vec3, Vec3];
      const forward = distance(first, reached) <= distance(last, reached);
      reached = forward ? last : first;
      const passage: FinishedPassage = { wire, stretch, forward, x: 0, y: 0, radius: wire.diameter / 2 };
      const previous = chain.at(-1);
      if (previous) [previous.next, passage.previous] = [passage, previous];
      stretch.passages.push(passage);
      chain.push(passage);
    }
    return chain;
  });
  return { stretches, passages };
}
