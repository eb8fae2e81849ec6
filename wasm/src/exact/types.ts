/** What passes between the core's exact method and HiGHS. `core/include/loomwright/exact.h` has the details. */

export interface ExactTask {
  bundleWeight: number;
  /** The MIP, and otherwise its LP relaxation. */
  isInteger: boolean;
  /** May be infinite. */
  seconds: number;
  mostNodes: number;
}

export interface LinearProgram {
  costs: Float64Array;
  starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  binaries: number;
  balances: number;
  feasible: Float64Array;
}

export interface ExactReport {
  /** Only in a task's last report. */
  end?: "optimal" | "timeLimit" | "nodeLimit" | "memory";
  binaries?: Float64Array;
  duals?: Float64Array;
  objective?: number;
  bound?: number;
  nodes?: number;
}

export interface Order {
  task: ExactTask;
  program: LinearProgram;
  /** When HiGHS should stop, as `Date.now()` counts. */
  endsAt: number;
  /** HiGHS waits while this shared number is 1. Absent where memory can't be shared. */
  hold: Int32Array | undefined;
}

export type Answer = ExactReport | { failure: string };
