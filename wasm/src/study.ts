/** The solver's parts at work on a small scene. `docs/study.md` explains them. */

import type { SceneInput } from "./api.js";
import type { Harness } from "./result.js";
import type { Vec3 } from "./scene.js";

export interface GraphEdge {
  from: Vec3;
  to: Vec3;
  /** The paper's c_e. */
  cost: number;
}

/** What solids leave of the grid. */
export interface Graph {
  nodes: { point: Vec3; cost: number }[];
  edges: GraphEdge[];
}

export interface SearchQuestion {
  /** Its id. Default: the first. */
  cable?: string;
  /** What is left to pay from a node, at least. The default, `none`, is Dijkstra's algorithm; the others are A*. */
  estimate?: "none" | "straightLine" | "exact";
}

export interface SearchTrace {
  /** In the order that they were settled. `cost` is from the cable's start, by way of `parent`. */
  settled: { point: Vec3; parent: Vec3 | null; cost: number; estimate: number }[];
  route: Vec3[];
  cost: number;
}

export interface HandRouting {
  /**
   * By cable id, points to pass in order. Neighbouring nodes are joined by their edge, and others by the
   * cheapest path. Loops are cut out. A candidate's `routes` will do.
   */
  via?: Record<string, Vec3[]>;
}

export interface HrhQuestion extends HandRouting {
  bundleWeight: number;
}

/** One move that the HRH tried. It has either a `cable` or a `bundle`. */
export interface HrhTry {
  /** The index of the cable that it rerouted. */
  cable?: number;
  /** The bundle whose ends it moved, as it lay before. */
  bundle?: Vec3[];
  improved: boolean;
  /** The index in `harnesses` of the routing afterwards, and that one's cost. */
  harness: number;
  cost: number;
}

export interface HrhTrace {
  /** The start, and the routing after each move that improved. */
  harnesses: Harness[];
  tries: HrhTry[];
}

/** How the cables split one edge's bundle price. */
export interface Split {
  from: Vec3;
  to: Vec3;
  /** For each cable, 0 or more. They are scaled to add up to the price. */
  proportions: number[];
}

export interface ShrhQuestion {
  bundleWeight: number;
  /** The most subgradient steps. The default, 0, only evaluates the multipliers. */
  steps?: number;
  /** The multipliers to start from. Other edges are split evenly. */
  splits?: Split[];
  /** Gives each cable a multiplier for each direction of an edge, as `auto` does. Not with `splits`. */
  directed?: boolean;
  /** δ at the start, above 0 and 2 at most. Default 1.5. */
  initialStep?: number;
}

/** The multipliers of one edge. Lists by cable are in the scene's order. */
export interface EdgeShares {
  /** Its index in the graph's `edges`. */
  edge: number;
  /** λ. If they are directed: for a cable that crosses from the edge's `from` to its `to`. */
  shares: number[];
  /** If they are directed: for one that crosses the other way. */
  backShares?: number[];
}

export interface ShrhIteration {
  /** Each cable's cheapest path under its own prices, which is the subgradient ξ. */
  routes: Vec3[][];
  prices: number[];
  /** h(λ), the sum of `prices`: a proven lower bound. */
  value: number;
  /** The highest `value` so far. */
  lowerBound: number;
  /** ĥ: the cheapest harness that the HRH has found so far. */
  upperBound: number;
  /** δ. */
  stepFactor: number;
  /** η. The last iteration takes no step, and has 0. */
  stepLength: number;
  /** The edges of `routes`, after the step and the projection. */
  changes: EdgeShares[];
}

export interface ShrhTrace {
  /** For every edge. */
  start: EdgeShares[];
  /** One more than the steps taken. They end early where the bounds meet. */
  iterations: ShrhIteration[];
}

export interface Front {
  /** How many there are. */
  routings: number;
  /** Each pair that some routing has, in rising order. */
  costs: [cableCost: number, bundleCost: number][];
  /** One for each point of the Pareto front, from the shortest cables to the fewest bundles. */
  harnesses: Harness[];
}

/** For scenes of up to 2,500 nodes and 8 cables. */
export interface Study {
  graph(scene: SceneInput): Promise<Graph>;
  /** One cable's search, node by node. */
  search(scene: SceneInput, question?: SearchQuestion): Promise<SearchTrace>;
  /** Measures a routing that is made by hand. */
  score(scene: SceneInput, question?: HandRouting): Promise<Harness>;
  /** The HRH, move by move. */
  hrh(scene: SceneInput, question: HrhQuestion): Promise<HrhTrace>;
  /** The SHRH, step by step. */
  shrh(scene: SceneInput, question: ShrhQuestion): Promise<ShrhTrace>;
  /** The whole Pareto front, by trying every routing. There may be 100,000 of them at most. */
  front(scene: SceneInput): Promise<Front>;
}
