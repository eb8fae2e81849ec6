/** From a finished harness to the arrays that draw it. */

import type { Detail } from "loomwright";
import { MathUtils, Vector3 } from "three";
import type { Wire } from "../look/wires.js";
import { arrangeCables, headingAt, lateralAt } from "./arrange.js";
import {
  buildFinishedNetwork,
  type FinishedPassage,
  type FinishedStation,
  type FinishedStretch,
} from "./finished-network.js";
import { clipTubes, contactTubes, tapeTubes } from "./fittings.js";
import { type Measure, measureScale, rampColor } from "./measures.js";
import type { HarnessShape } from "./shape.js";
import { buildTubes, type Ring, type Tube } from "./tubes.js";

export interface Finish {
  detail: Detail;
  atRest: boolean;
  clips: boolean;
  /** Colours whole bundles, which then hide their cables. */
  measure?: Measure;
}

/** In radii of the trunk: how far a cable takes to move from its place there to its place in a branch. */
const PARTING = 12;

const endStation = ({ stretch, forward }: FinishedPassage, entry: boolean) =>
  stretch.stations.at(forward === entry ? 0 : -1) as FinishedStation;

/** Where the cable lies at each station. At a branch point it has the place that the thicker bundle gives it. */
function lateralsOf(passage: FinishedPassage): Vector3[] {
  const { stations, radius, bundle } = passage.stretch;
  const laterals = stations.map((station) => lateralAt(passage, station));
  for (const [neighbour, entry] of [
    [passage.previous, true],
    [passage.next, false],
  ] as const) {
    if (!neighbour) continue;
    const trunk = neighbour.stretch;
    if (trunk.radius < radius || (trunk.radius === radius && trunk.bundle.id > bundle.id)) continue;
    const end = endStation(passage, entry);
    const shift = lateralAt(neighbour, endStation(neighbour, !entry)).sub(lateralAt(passage, end));
    const reach = Math.min(PARTING * trunk.radius, stations.at(-1)?.along ?? 0);
    stations.forEach(({ along }, at) => {
      laterals[at]?.addScaledVector(shift, 1 - MathUtils.smoothstep(Math.abs(along - end.along), 0, reach));
    });
  }
  return laterals;
}

function measuredTube({ stations, radius, bundle }: FinishedStretch, shares: number[]): Tube {
  const rings = stations.map(({ centre, tangent, index }, at) => {
    // A station stands for the points around it, so that no peak between two stations is lost.
    const from = Math.ceil((index + (stations[at - 1]?.index ?? index)) / 2);
    const to = Math.floor((index + (stations[at + 1]?.index ?? index)) / 2);
    const peak = shares.slice(from, to + 1).reduce((a, b) => Math.max(a, b), 0);
    return { centre, tangent, lateral: new Vector3(), color: rampColor(peak) };
  });
  return { rings, radius: bundle.cables.length > 1 ? radius : 1.05 * radius, color: 0 };
}

export function shapeFinished({ detail, atRest, clips, measure }: Finish, wires: Wire[]): HarnessShape {
  const network = buildFinishedNetwork(detail, wires, atRest);
  const stretches = [...network.stretches.values()];
  arrangeCables(stretches);
  const laterals = new Map(network.passages.flat().map((passage) => [passage, lateralsOf(passage)]));
  const lateral = (passage: unknown, at: number) => laterals.get(passage as FinishedPassage)?.[at] as Vector3;

  const cables = wires.map(({ diameter, color }, index) => ({
    rings: (network.passages[index] ?? []).flatMap((passage): Ring[] => {
      const rings = passage.stretch.stations.map((station, at) => ({
        centre: station.centre,
        lateral: lateral(passage, at),
        tangent: headingAt(passage, station),
      }));
      return passage.forward ? rings : rings.reverse();
    }),
    radius: diameter / 2,
    color,
  }));
  const sleeveOf = ({ stations, passages, radius }: FinishedStretch): Tube => ({
    rings: stations.map((station, at) => ({
      centre: station.centre,
      tangent: station.tangent,
      lateral: passages
        .reduce((sum, one) => sum.add(lateral(one, at)).sub(lateralAt(one, station)), new Vector3())
        .divideScalar(passages.length),
    })),
    radius,
    color: 0,
  });
  const scale = measure && measureScale(detail, measure);
  const sleeves = scale
    ? stretches.map((stretch) => measuredTube(stretch, scale.sharesOf(stretch.bundle)))
    : stretches.filter(({ passages }) => passages.length > 1).map(sleeveOf);

  const fittings = [
    ...(clips
      ? stretches.flatMap((stretch) => clipTubes(stretch.bundle, seatIn(sleeveOf(stretch), stretch, !scale)))
      : []),
    ...(atRest ? detail.bundles.flatMap(contactTubes) : []),
    ...(scale ? [] : tapeTubes(detail, network.stretches)),
  ];
  const tolerance = 0.25 * stretches.reduce((least, { radius }) => Math.min(least, radius), Infinity);
  return {
    cables: buildTubes(cables, { mostSides: 10, vertices: 160_000, tolerance }),
    sleeves: buildTubes(sleeves, { mostSides: 16, vertices: 60_000, tolerance: scale ? 0 : tolerance }),
    fittings: buildTubes(fittings, { mostSides: 16, vertices: 40_000, tolerance: 0 }),
    branchPoints: [],
    measured: scale !== undefined,
  };
}

/** How far the drawn sleeve lies off the centre line, near a place along it. */
function seatIn({ rings }: Tube, { stations }: FinishedStretch, shifted: boolean) {
  return (along: number): Vector3 =>
    (shifted && rings[stations.findIndex((station) => station.along >= along)]?.lateral) || new Vector3();
}
