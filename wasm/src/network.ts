/** A harness as a graph, in which every cable runs unbroken from connector to connector. The core makes it. */

import type { NetEnd, Vec3 } from "./scene.js";

/** Where connectors share a place and a direction, this names the first of them. */
export type BundleEnd = { connector: string } | { branchPoint: string } | { splice: string };

/** An end of bundles: a connector, or a branch point. */
export interface Junction {
  id: string;
  position: Vec3;
  bundles: string[];
}

/** Where pieces of a net are joined, in line in a bundle. Bundles end there, since their cables change. */
export interface Splice extends Junction {
  net: string;
  /** The one that feeds it comes first. */
  pieces: string[];
}

/** One wire of a net, from a pin or splice to the next. It counts as a cable in a network's lists. */
export interface Piece {
  id: string;
  net: string;
  from: NetEnd | { splice: string };
  to: NetEnd | { splice: string };
  diameter: number;
  /** In mm². Absent where the net and its wires give none. */
  crossSection?: number;
  /** The net's legs that run through it, by their ids in a candidate's `routes`. */
  legs: string[];
}

/** How full a duct is, at its fullest. */
export interface DuctFill {
  /** An index into the scene's objects. */
  object: number;
  /** Shares of its cross-section. */
  fill: number;
  limit: number;
  position: Vec3;
}

/** A stretch that the same cables share. */
export interface NetworkBundle {
  id: string;
  cables: string[];
  diameter: number;
  length: number;
  from: BundleEnd;
  to: BundleEnd;
  /** The centre line from `from` to `to`. */
  points: Vec3[];
}

/** A candidate's runs along the grid, with straight leads to the connectors. A `Detail` is the finished one. */
export interface Network {
  /** Those that have cables. */
  connectors: Junction[];
  branchPoints: Junction[];
  bundles: NetworkBundle[];
  /** How many bundles would have to be cut to leave no closed loop. */
  loops: number;
  /** By cable id: its bundles, in order from its `from`. */
  cableBundles: Record<string, string[]>;
  /** By cable id: the sum of its bundles' lengths. */
  cableLengths: Record<string, number>;
  /** These two are absent where the scene has no nets. */
  splices?: Splice[];
  pieces?: Piece[];
  /** Absent where the scene has none. */
  ducts?: DuctFill[];
}

/** Ends of different kinds may have the same id, but never the same key. */
export function keyOfEnd(end: BundleEnd): string {
  if ("connector" in end) return `connector ${end.connector}`;
  return "splice" in end ? `splice ${end.splice}` : `branch point ${end.branchPoint}`;
}

/** The id of the route from a net's first end to another. */
export const legId = (net: string, { connector, pin }: NetEnd): string =>
  `${net}>${connector}${pin ? `:${pin}` : ""}`;
