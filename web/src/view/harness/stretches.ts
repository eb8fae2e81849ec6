/** A network as it is drawn: a stretch for each bundle, and each cable as its strands in them. */

import { keyOfEnd, type Network, type NetworkBundle, type Vec3 } from "loomwright";
import type { Wire } from "../look/wires.js";
import type { Disc } from "./packing.js";
import type { Station } from "./spine.js";

export interface Stretch {
  bundle: NetworkBundle;
  points: Vec3[];
  radius: number;
  stations: Station[];
  strands: Strand[];
  packed: boolean;
}

/** One cable in one stretch, with its place in the cross-section. */
export interface Strand extends Disc {
  wire: Wire;
  stretch: Stretch;
  forward: boolean;
  previous?: Strand;
  next?: Strand;
}

/** For each wire, its strands in order from its `from`. They are added to `stretches`, which go by bundle id. */
export function threadWires(network: Network, wires: Wire[], stretches: Map<string, Stretch>): Strand[][] {
  const cableBundles = new Map(Object.entries(network.cableBundles));
  return wires.map((wire) => {
    const chain: Strand[] = [];
    let reached = wire.splice === undefined ? undefined : keyOfEnd({ splice: wire.splice });
    for (const id of cableBundles.get(wire.id) ?? []) {
      const stretch = stretches.get(id) as Stretch;
      const { from, to } = stretch.bundle;
      // Connectors that share a place go by the first one's id.
      const startsHere = "connector" in from && `${stretch.bundle.points[0]}` === `${wire.start}`;
      const forward = reached === undefined ? startsHere : keyOfEnd(from) === reached;
      reached = keyOfEnd(forward ? to : from);
      const strand: Strand = { wire, stretch, forward, x: 0, y: 0, radius: wire.diameter / 2 };
      const previous = chain.at(-1);
      if (previous) [previous.next, strand.previous] = [strand, previous];
      stretch.strands.push(strand);
      chain.push(strand);
    }
    return chain;
  });
}
