/** The result file, and the snapshots of a solver on its way there. */

import type { Network } from "./network.js";
import type { Method } from "./options.js";
import type { Grid, Vec3 } from "./scene.js";

/** A connector that solids part from the other end of its cable. */
export interface CutOff {
  connector: string;
  /** Points spread over all that it can reach. */
  space: Vec3[];
  /** Where the wall is thinnest. `through` leads from the connector's side. Absent where only the clearance closes the way. */
  wall?: { position: Vec3; through: Vec3; thickness: number };
}

/** Something to tell the user about their input. */
export interface Diagnostic {
  /** Complete by itself: the place, the cause and what to try. */
  message: string;
  /** Such as `cables[3].from` or `line 12, column 5`. */
  place?: string;
  /** Where in the scene, for a view to point at. */
  position?: Vec3;
  cutOff?: CutOff;
}

export type StopReason =
  | "gap"
  | "stagnation"
  | "localOptimum"
  | "iterations"
  | "effort"
  | "timeLimit"
  | "memory"
  | "cancelled"
  | "candidates"
  | "relaxation"
  | "rules";

/** One case of the branching. It puts one cluster more into a block than its parent does. */
export interface BranchCase {
  /** An index into `cases`; -1 for the first, which puts the first cluster in block 0. */
  parent: number;
  /** The block that its cluster joins. One that its parent doesn't have is new. */
  block: number;
  /** No harness of this case costs less. */
  bound: number;
  /** A `split` case goes on in its children, which may not be listed. A `closed` one can't beat the best harness. */
  state: "open" | "split" | "closed";
}

/** How far `auto` has branched on which clusters join. A cluster is a set of cables that connectors tie together. */
export interface Branching {
  clusters: number;
  /** The id of one cable of each of the first clusters, the longest first, as cases take them. */
  clusterCables: string[];
  /** How many cases are open and closed, and how many blocks of clusters got a bound of their own. */
  open: number;
  closed: number;
  blocksBounded: number;
  /** The first few dozen. */
  cases: BranchCase[];
}

export interface WeightResult {
  bundleWeight: number;
  /** Proven for the whole graph; `null` for a method that has no bound. */
  lowerBound: number | null;
  upperBound: number;
  /** The optimum of the LP relaxation, once `exact` has solved it. */
  relaxation?: number;
  /** Once `auto` has begun to branch at this weight. */
  branching?: Branching;
  /** Index of the best of all candidates at this weight, among those that keep the rules if any does. */
  best: number;
  iterations: number;
  /** `null` while there is more to do at this weight. */
  stopped: StopReason | null;
}

/** A bundle as the graph has it, with no lead to a connector. `Harness.network` has those. */
export interface Bundle<Point = Vec3> {
  cables: string[];
  diameter: number;
  points: Point[];
}

/** A rule or a decision that a routing breaks. */
export interface RouteViolation<Point = Vec3> {
  rule:
    | "minBranchSpacing"
    | "minTerminalToBranch"
    | "passage"
    | "grommet"
    | "ductFill"
    | "separation"
    | "loop"
    | "maxLength"
    | "keepIn"
    | "fold";
  /** The first cable that it concerns. */
  cable: string;
  /** A node at the fault, or next to it. */
  position: Point;
  /** What there is, and what the rule or the bundle needs. */
  length: number;
  required: number;
  /** Where, by how much and why. */
  message: string;
}

/** The name that `RouteViolation` had in version 0.1. */
export type ShortStretch<Point = Vec3> = RouteViolation<Point>;

/** One harness. `Point` is a position in a scene, or a node's number in a Steiner tree file. */
export interface Harness<Point = Vec3> {
  /** The paper's f_L. */
  cableCost: number;
  /** The paper's f_B. */
  bundleCost: number;
  /** True length of all cables, in the scene's unit. */
  cableLength: number;
  /** True length of all bundles. */
  bundleLength: number;
  /** True length of the bundles that run between two branch points. */
  commonLength: number;

  branchPoints: Point[];
  bundles: Bundle<Point>[];
  /** By cable id. A net has one for each leg: see `legId`. */
  routes: Record<string, Point[]>;
  /** Empty if it keeps the scene's minimum lengths and decisions, and overfills no gap. */
  violations: RouteViolation<Point>[];
  /** These two are absent for a Steiner tree file, and in results of version 0.1. */
  network?: Network;
  grid?: Grid;
}

/** The options' harness in hand, measured in this scene, and mended where it no longer fits. */
export interface InHand<Point = Vec3> extends Harness<Point> {
  /** Whether every route still fitted as it was. */
  isIntact: boolean;
}

export interface Candidate<Point = Vec3> extends Harness<Point> {
  /** Stays the same from one snapshot to the next, until the solver restarts. */
  id: number;
  /** Shared by candidates that differ only by small shifts. */
  topology: number;
  pareto: boolean;
  /** As the method found it, where the minimum lengths changed it. */
  unmended?: Harness<Point>;
}

export interface Result<Point = Vec3> {
  version: 1;
  method: Method;
  /** The grid that was routed on. Absent for a Steiner tree file. */
  grid?: Grid;
  weights: WeightResult[];
  candidates: Candidate<Point>[];
  inHand?: InHand<Point>;
  /** In a result that the page saved: the index of the candidate that its user held. */
  held?: number;
  /** In a result that the command line wrote: how many candidates it left out, to keep the file small. */
  unlisted?: number;
  warnings: Diagnostic[];
  seconds: number;
}

export interface BoundsChange
  extends Pick<WeightResult, "bundleWeight" | "lowerBound" | "upperBound" | "iterations"> {
  seconds: number;
}

/** A result so far. `weights` and `candidates` are empty until the phase is `routing`. */
export interface Snapshot<Point = Vec3> extends Result<Point> {
  phase: "preparing" | "routing" | "done";
  /** From 0 to 1, when the method starts. Until then the one candidate, if any, is the harness in hand. */
  prepared: number;
  /** How often an update has restarted the session's solver. Bounds and ids start anew each time. */
  restarts: number;
  /** How the bounds moved since the last snapshot, in order. Of many changes, some hundreds are kept. */
  trail: BoundsChange[];
}

export function resultOf<Point>({
  phase,
  prepared,
  trail,
  restarts,
  ...result
}: Snapshot<Point>): Result<Point> {
  return result;
}

/** What a valid scene would be routed on. */
export interface SceneReport {
  grid: Grid;
  warnings: Diagnostic[];
}

/** A way that is too narrow for an automatic grid, and that the graph has besides. */
export interface Passage {
  points: Vec3[];
  /** The diameter of the thickest bundle that it takes, with the clearance kept. */
  bore: number;
}

/** The cost of each node, with x running fastest; 0 where a solid removes the node. */
export interface CostField {
  grid: Grid;
  costs: Float32Array;
  /** With `field.reach`: how far out of reach each node is, from 0 to 1. */
  reach?: Float32Array;
  passages: Passage[];
}
