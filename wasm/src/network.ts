/** A harness as a graph, in which every cable runs unbroken from connector to connector. The core makes it. */

import type { Vec3 } from "./scene.js";

/** Where connectors share a place and a direction, this names the first of them. */
export type BundleEnd = { connector: string } | { branchPoint: string };

/** An end of bundles: a connector, or a branch point. */
export interface Junction {
  id: string;
  position: Vec3;
  bundles: string[];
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
}

/** A connector and a branch point may have the same id, but never the same key. */
export const keyOfEnd = (end: BundleEnd): string =>
  "connector" in end ? `connector ${end.connector}` : `branch point ${end.branchPoint}`;
