/** Gives each cable its place in each bundle, so that cables keep their neighbours through branch points. */

import { Quaternion, Vector3 } from "three";
import { packDiscs } from "./packing.js";
import type { Station } from "./spine.js";
import type { Strand, Stretch } from "./stretches.js";

/** Finished bundles share a tangent at a branch point, and show which way they leave only this many stations on. */
const STATIONS_TO_PART = 6;

function stationAt({ stretch, forward }: Strand, end: "entry" | "exit", depth = 0): Station {
  const inward = Math.min(depth, stretch.stations.length - 1);
  return stretch.stations.at(forward === (end === "entry") ? inward : -1 - inward) as Station;
}

/** From the bundle's centre line to the cable's. */
export function lateralAt(strand: Strand, station: Station): Vector3 {
  return station.side.clone().multiplyScalar(strand.x).addScaledVector(station.up, strand.y);
}

export function headingAt(strand: Strand, station: Station): Vector3 {
  return strand.forward ? station.tangent : station.tangent.clone().negate();
}

/** Where a cable would like to lie: as it does in a packed neighbour, or else on the side that it leaves to. */
function wish(strand: Strand): { x: number; y: number } {
  const wished = { x: 0, y: 0 };
  let thickest = 0;
  for (const [neighbour, here, there, goal] of [
    [strand.previous, "entry", "exit", strand.wire.start],
    [strand.next, "exit", "entry", strand.wire.end],
  ] as const) {
    if (!neighbour) continue;
    const [own, other] = [stationAt(strand, here), stationAt(neighbour, there)];
    if (neighbour.stretch.packed && neighbour.stretch.radius > thickest) {
      thickest = neighbour.stretch.radius;
      const turn = new Quaternion().setFromUnitVectors(headingAt(neighbour, other), headingAt(strand, own));
      const carried = lateralAt(neighbour, other).applyQuaternion(turn);
      [wished.x, wished.y] = [carried.dot(own.side), carried.dot(own.up)];
    } else if (thickest === 0) {
      const parted = other.centre.equals(own.centre) ? stationAt(neighbour, there, STATIONS_TO_PART) : other;
      const pull = parted.centre.clone().sub(own.centre).normalize().multiplyScalar(2);
      pull.add(new Vector3(...goal).sub(own.centre).normalize()).multiplyScalar(strand.stretch.radius);
      wished.x += pull.dot(own.side);
      wished.y += pull.dot(own.up);
    }
  }
  return wished;
}

/** Packs outward from the thickest bundle, always taking the thickest that touches a packed one. */
export function arrangeCables(stretches: Stretch[]): void {
  for (const seed of [...stretches].sort((a, b) => b.radius - a.radius)) {
    const frontier = new Set(seed.packed ? [] : [seed]);
    while (frontier.size > 0) {
      const stretch = [...frontier].reduce((a, b) => (b.radius > a.radius ? b : a));
      frontier.delete(stretch);
      if (stretch.strands.length > 1) {
        for (const strand of stretch.strands) Object.assign(strand, wish(strand));
        packDiscs(stretch.strands, stretch.radius);
      }
      stretch.packed = true;
      for (const { previous, next } of stretch.strands) {
        for (const neighbour of [previous, next]) {
          if (neighbour && !neighbour.stretch.packed) frontier.add(neighbour.stretch);
        }
      }
    }
  }
}
