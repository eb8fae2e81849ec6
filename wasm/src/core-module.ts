/** The Embind module, as `wasm/bindings` defines it. All text is JSON in UTF-8, and arrays are copies unless stated. */

import type { ExactReport, ExactTask, LinearProgram } from "./exact/types.js";

/** Calls that can fail return `{ "value": ... }` or `{ "error": Diagnostic & { "kind": ErrorKind } }`. */
export type Reply = string;

export type ErrorKind = "input" | "memory" | "internal";

export interface CoreSolver {
  /**
   * Reads the input and the `SolverOptions`, and starts the time limit's clock `secondsSpent` in.
   * The value is `null`.
   */
  start(
    input: string | Uint8Array,
    format: "scene" | "steiner",
    options: string,
    secondsSpent: number,
  ): Reply;
  /** Works for about this long, and one step at least. The value says whether there is more to do. */
  advance(seconds: number): Reply;
  /** Turns to this weight before all others, adding it if it is new. The value is `null`. */
  focus(bundleWeight: number): Reply;
  /** Ends the work: weights that had more to do are marked `cancelled`. */
  cancel(): void;
  /**
   * Gives a view of one word of the heap. Any thread that writes `ticket` there cancels this solver, even within
   * `advance`. A ticket is above 0, and used once.
   */
  cancelOn(ticket: number): Int32Array;
  /**
   * The value is a `Snapshot`, but a candidate that an earlier call gave in full has only `id` and `pareto`.
   */
  snapshot(): Reply;
  /** What the exact method is waiting for; `null` while `advance` has work of its own, and for other methods. */
  exactTask(): ExactTask | null;
  /** These two are for the task that `exactTask` gives now. Their value is `null`. */
  exactProgram(take: (program: LinearProgram) => void): Reply;
  reportExact(report: ExactReport): Reply;
  /** Node costs, as in `CostField`; `null` until the grid is built, and for a Steiner tree file. */
  costField(): Float32Array | null;
  delete(): void;
}

export interface CoreDetailer {
  /** Reads the scene, and the routes as `{ "cable id": [[x, y, z], ...] }`. The value is `null`. */
  start(scene: string | Uint8Array, routes: string | Uint8Array, equilibrium: boolean): Reply;
  /** Works for some milliseconds. The value says whether there is more to do. */
  advance(): Reply;
  /** The value is a `Detail`, once there is no more to do. */
  result(): Reply;
  delete(): void;
}

export interface CoreModule {
  /** Starts the thread pool, once, before any solver. `threads` counts the calling thread. */
  startThreads(threads: number): void;
  /** Validates a scene without routing it. The value is a `SceneReport`. */
  inspectScene(scene: string | Uint8Array): Reply;
  /** Writes the exact method's model at a weight from 0 to 1. The value is `null`. */
  exportMps(
    input: string | Uint8Array,
    format: "scene" | "steiner",
    bundleWeight: number,
    write: (piece: Uint8Array) => void,
  ): Reply;
  /** Answers a question to one of `Study`'s methods. Its harnesses come as the candidates of a `result`. */
  study(scene: string | Uint8Array, topic: string, question: string | Uint8Array): Reply;
  Solver: new () => CoreSolver;
  Detailer: new () => CoreDetailer;
}
