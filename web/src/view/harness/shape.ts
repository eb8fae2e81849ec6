/** From a candidate to the arrays that draw it. Runs on the page or in a worker. */

import type { Candidate, Vec3 } from "loomwright";
import { Vector3 } from "three";
import type { Wire } from "../look/wires.js";
import { arrangeCables, headingAt, lateralAt } from "./arrange.js";
import { type Finish, shapeFinished } from "./finished-shape.js";
import { buildNetwork, type Passage } from "./network.js";
import { bend } from "./spine.js";
import { buildTubes, type Ring, type TubeMesh } from "./tubes.js";

export interface ShapeRequest {
  candidate: Candidate;
  wires: Wire[];
  /** A typical distance between grid nodes. */
  cell: number;
  /** Drawn in place of the candidate's routes. */
  finish?: Finish;
}

export interface HarnessShape {
  /** One tube for each wire, in order. */
  cables: TubeMesh;
  sleeves: TubeMesh;
  branchPoints: { position: Vec3; radius: number }[];
  fittings?: TubeMesh;
  /** The sleeves are solid, and coloured by a measure. */
  measured?: boolean;
}

function cableRings(chain: Passage[]): Ring[] {
  const rings: Ring[] = [];
  for (const passage of chain) {
    const { stations, points } = passage.stretch;
    const inside = (passage.forward ? stations : [...stations].reverse()).map((station) => ({
      centre: station.centre,
      lateral: lateralAt(passage, station),
      tangent: headingAt(passage, station),
    }));
    const [from, to] = [rings.at(-1), inside[0]];
    if (from && to) {
      const junction = new Vector3(...(points.at(passage.forward ? 0 : -1) as Vec3));
      for (const { along, centre, tangent } of bend(from.centre, junction, to.centre, 4)) {
        const eased = along * along * (3 - 2 * along);
        rings.push({ centre, tangent, lateral: from.lateral.clone().lerp(to.lateral, eased) });
      }
    }
    for (const ring of inside) rings.push(ring);
  }
  return rings;
}

export function shapeHarness({ candidate, wires, cell, finish }: ShapeRequest): HarnessShape {
  if (finish) return shapeFinished(finish, wires);
  const { stretches, passages } = buildNetwork(candidate, wires, cell);
  arrangeCables(stretches);

  const thickestAt = new Map<string, number>();
  for (const { points, radius } of stretches) {
    for (const key of [`${points[0]}`, `${points.at(-1)}`]) {
      thickestAt.set(key, Math.max(radius, thickestAt.get(key) ?? 0));
    }
  }
  const centred = new Vector3();
  const cables = wires.map(({ diameter, color }, index) => ({
    rings: cableRings(passages[index] ?? []),
    radius: diameter / 2,
    color,
  }));
  const sleeves = stretches
    .filter((stretch) => stretch.passages.length > 1)
    .map(({ stations, radius }) => ({
      rings: stations.map(({ centre, tangent }) => ({ centre, tangent, lateral: centred })),
      radius,
      color: 0,
    }));
  return {
    cables: buildTubes(cables, { mostSides: 8, vertices: 120_000, tolerance: 0.04 * cell }),
    sleeves: buildTubes(sleeves, { mostSides: 16, vertices: 40_000, tolerance: 0.04 * cell }),
    branchPoints: candidate.branchPoints.map((position) => ({
      position,
      radius: thickestAt.get(`${position}`) ?? 0,
    })),
  };
}
