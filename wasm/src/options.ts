import type { Grid, Vec3 } from "./scene.js";

export const METHODS = ["auto", "hrh", "shrh", "alpha", "pso", "exact"] as const;

export type Method = (typeof METHODS)[number];

/** The SHRH's parameters. The defaults are the paper's. */
export interface ShrhOptions {
  /** i_HRH: iterations between two runs of the HRH. Default 25. */
  hrhInterval?: number;
  /** i_stag: iterations over which the bound must rise. Default 100. */
  stagnationWindow?: number;
  /** ε: the relative rise that counts as progress. Default 0.0001. */
  stagnationTolerance?: number;
  /** δ at the start, above 0 and 2 at most. Default 1.5. */
  initialStep?: number;
  /** What δ is multiplied by when the bound stalls. Default 0.8. */
  stepDecay?: number;
  /** Iterations without a better bound that count as a stall. Default 10. */
  stepPatience?: number;
}

/** The α-SPHRH's parameters. The defaults are the paper's. */
export interface AlphaOptions {
  /** α: how many times the shortest path an alternative may cost. Default 1.2. */
  stretch?: number;
  /** n_Φ: paths for each cable. Default 7. */
  paths?: number;
  /** Each from its own order of the cables. Default 5. */
  initialRoutings?: number;
}

export const PSO_SETTINGS = ["constriction", "inertia"] as const;

export interface PsoOptions {
  /** Constant inertia 0.729 with pulls of 1.494 (the default), or inertia from 0.9 to 0.4 with pulls of 2. */
  setting?: (typeof PSO_SETTINGS)[number];
  /** Default 30. */
  particles?: number;
  /** Default 100. */
  generations?: number;
  /** Also moves the best particle's Steiner points along the axes. Default false. */
  patternSearch?: boolean;
}

export interface ExactOptions {
  /** Solves the LP relaxation and not the MIP. Routings are then rounded from its flows. Default false. */
  relaxationOnly?: boolean;
}

/** What the core's solver is told. It validates every field. */
export interface SolverOptions {
  /** Default `auto`. */
  method?: Method;
  /** Bundle weights from 0 to 1. Default 0, 0.1, ..., 1. */
  weights?: number[];
  /** Seconds for all weights together. One routing and one bound come first, however short it is. */
  timeLimit?: number;
  /** The most iterations at each weight. */
  iterations?: number;
  /**
   * A limit on `auto`'s work for all weights together, which gives the same result on every run. 1 is about half a
   * minute on two cores. `route` takes 1 where neither `timeLimit` nor `iterations` is given; `Infinity` lifts that.
   */
  effort?: number;
  seed?: number;
  /** `auto` stops at a weight once (upper - lower) / lower is this or less. Default 0.0001. */
  targetGap?: number;
  /** Once its weights are done, `auto` adds weights where the Pareto front is least certain. */
  explore?: boolean;
  /** Routes by cable id to start from, such as those from before an edit. They need not fit the scene. */
  startFrom?: Record<string, Vec3[]>;
  /** A harness's routes, from before. Snapshots report it as `inHand`, and for `auto` it is the first candidate. */
  inHand?: Record<string, Vec3[]>;
  /** For a scene with no grid: one to go on with while it suits, such as that of the harness in hand. */
  keepGrid?: Grid;
  /** `auto` and `shrh` stop once they have candidates of this many topologies. */
  candidates?: number;
  shrh?: ShrhOptions;
  alpha?: AlphaOptions;
  pso?: PsoOptions;
  exact?: ExactOptions;
}
