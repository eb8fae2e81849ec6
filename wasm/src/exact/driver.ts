import type { CoreSolver } from "../core-module.js";
import { valueOfReply } from "../engine/reply.js";
import { LoomwrightError } from "../error.js";
import { type HighsWorker, startHighsWorker } from "./start-worker.js";
import type { Answer, ExactReport, ExactTask } from "./types.js";

/** How often the core looks at its clock, and reports progress, while HiGHS is silent. */
const POLL_MS = 50;
/** HiGHS is told to stop this much before its time is up, so that its answer still counts. */
const EARLY_SHARE = 0.1;
const MOST_EARLY_MS = 500;

/**
 * Has HiGHS solve the tasks of one solver's exact method. Reports reach the core one at a time, and only when
 * it has nothing else to do, so the result doesn't depend on when they arrive.
 */
export class ExactDriver {
  /** Nothing can happen until `wake` is called. */
  isWaiting = false;
  private worker: HighsWorker | undefined;
  private running: { task: ExactTask; dueAt: number } | undefined;
  private inbox: Answer[] = [];
  private hold: Int32Array | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly solver: CoreSolver;
  private readonly wake: () => void;

  constructor(solver: CoreSolver, wake: () => void) {
    this.solver = solver;
    this.wake = wake;
  }

  /** Follows each of the solver's slices. */
  serve(): void {
    const task = this.solver.exactTask();
    if (!task) return;
    const { bundleWeight, isInteger } = this.running?.task ?? {};
    if (task.bundleWeight !== bundleWeight || task.isInteger !== isInteger) this.begin(task);
    const report = this.nextReport();
    if (report) {
      if (report.end) this.running = undefined;
      valueOfReply(this.solver.reportExact(report));
    } else {
      this.isWaiting = true;
      this.timer = setTimeout(() => this.stopWaiting(), POLL_MS);
    }
  }

  /** Where memory can't be shared, a hold ends HiGHS, and its task later starts again from the best routing. */
  setHeld(held: boolean): void {
    if (this.hold) {
      Atomics.store(this.hold, 0, held ? 1 : 0);
      Atomics.notify(this.hold, 0);
    } else if (held) {
      this.stop();
    }
  }

  /** Ends HiGHS and frees its memory. The next task starts it again. */
  stop(): void {
    this.worker?.terminate();
    this.worker = this.running = this.hold = undefined;
    this.inbox = [];
    this.isWaiting = false;
    clearTimeout(this.timer);
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.isWaiting = false;
    this.wake();
  }

  private begin(task: ExactTask): void {
    if (this.running) this.stop();
    const worker = this.worker ?? this.start();
    const milliseconds = 1000 * task.seconds;
    const dueAt = Date.now() + milliseconds;
    const endsAt = dueAt - Math.min(EARLY_SHARE * milliseconds, MOST_EARLY_MS);
    worker.postMessage({ task, program: valueOfReply(this.solver.exactProgram()), endsAt, hold: this.hold });
    this.running = { task, dueAt };
  }

  private start(): HighsWorker {
    const canShare = typeof SharedArrayBuffer !== "undefined" && globalThis.crossOriginIsolated !== false;
    this.hold = canShare ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    const worker = startHighsWorker((answer) => {
      if (this.worker !== worker) return;
      this.inbox.push(answer);
      this.stopWaiting();
    });
    this.worker = worker;
    return worker;
  }

  private nextReport(): ExactReport | undefined {
    const answer = this.inbox.shift();
    if (answer && !("failure" in answer)) return answer;
    if (!answer && Date.now() < (this.running?.dueAt ?? 0)) return undefined;
    // It has failed, or has overrun its time.
    this.stop();
    if (!answer) return { end: "timeLimit" };
    if (/memory|\bOOM\b|bad_alloc|allocation/i.test(answer.failure)) return { end: "memory" };
    throw new LoomwrightError({
      kind: "internal",
      message: `The exact method's solver, HiGHS, failed: ${answer.failure}`,
    });
  }
}
