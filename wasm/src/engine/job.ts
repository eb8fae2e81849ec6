import type { CoreSolver } from "../core-module.js";
import { ExactDriver } from "../exact/driver.js";
import { inputText } from "./input.js";
import type { CallResponse, JobCommand, StartRequest } from "./protocol.js";
import { valueOfReply } from "./reply.js";

/** Between two snapshots, solving gets `ms`, and `workRatio` times as long as the last took to build. */
const HEARD_PACE = { ms: 50, workRatio: 8 };
/** An unheard job hands its candidates over too, so that few are left to write once it must stop. */
const UNHEARD_PACE = { ms: 1000, workRatio: 30 };
/** A command waits for one slice at most. */
const SHORTEST_SLICE_SECONDS = 0.008;
/** A job that nobody steers takes longer ones, since threads idle between two. */
const LONGEST_SLICE_SECONDS = 0.025;

/** One solver in the host: it works in slices, obeys commands between them, and reports. */
export class Job {
  ended = false;
  /** Idle unless the method is `exact`. */
  readonly exact: ExactDriver;
  private readonly session: boolean;
  private readonly listening: boolean;
  private readonly createdAt = performance.now();
  private paused: boolean;
  private preparing = true;
  private done = false;
  private stepsOwed = 0;
  private costFieldOwed = false;
  private unreported = false;
  private unseenSnapshots = 0;
  private nextSnapshotAt = 0;
  private readonly solver: CoreSolver;
  private readonly send: (response: CallResponse) => void;

  constructor(
    solver: CoreSolver,
    request: StartRequest,
    send: (response: CallResponse) => void,
    wake: () => void,
  ) {
    this.exact = new ExactDriver(solver, wake);
    this.solver = solver;
    this.send = send;
    this.session = request.session;
    this.listening = request.listening;
    this.paused = request.paused;
    if (!this.listening && !this.session) this.nextSnapshotAt = this.createdAt + UNHEARD_PACE.ms;
  }

  start({ input, format, options, startedAt, stoppable }: StartRequest, ticket: number): void {
    const bytes = new TextEncoder().encode(inputText(input));
    valueOfReply(this.solver.start(bytes, format, options, Math.max(0, Date.now() - startedAt) / 1000));
    // Only on request: the word keeps the whole heap alive until its holder's next garbage collection.
    if (!stoppable) return;
    const word = this.solver.cancelOn(ticket);
    if (!(word.buffer instanceof ArrayBuffer)) this.send({ type: "interrupt", word, ticket });
  }

  get hasWork(): boolean {
    return !this.ended && !this.done && !this.isHeld && !this.exact.isWaiting;
  }

  private get isHeld(): boolean {
    return this.paused && !this.preparing && this.stepsOwed === 0;
  }

  obey(command: JobCommand): void {
    switch (command.type) {
      case "focus":
        valueOfReply(this.solver.focus(command.bundleWeight));
        this.done = false;
        this.nextSnapshotAt = 0;
        break;
      case "play":
        this.paused = false;
        this.stepsOwed = 0;
        break;
      case "pause":
        this.paused = true;
        if (this.unreported) this.report(true);
        break;
      case "step":
        this.paused = true;
        if (this.done) this.report(true);
        else this.stepsOwed += 1;
        break;
      case "stop":
        this.solver.cancel();
        this.finish();
        break;
      case "seen":
        this.unseenSnapshots -= 1;
        break;
      case "costField":
        this.costFieldOwed = true;
        this.offerCostField();
        break;
      case "close":
        this.end();
    }
    this.exact.setHeld(this.isHeld);
  }

  /** Works for one slice. `alone` says that no other job is open. */
  advance(alone: boolean): void {
    const stepping = this.paused && !this.preparing;
    this.done = !valueOfReply<boolean>(this.solver.advance(this.sliceSeconds(alone)));
    if (this.done) this.exact.stop();
    else this.exact.serve();
    // Waiting for HiGHS is no step: that ends with its next report.
    const stepped = stepping && !this.exact.isWaiting;
    if (stepped) this.stepsOwed -= 1;
    if (this.done) this.stepsOwed = 0;
    this.exact.setHeld(this.isHeld);
    this.unreported = true;
    this.offerCostField();
    if (this.done && !this.session) this.finish();
    else this.report(stepped || this.done);
  }

  end(): void {
    this.exact.stop();
    if (!this.ended) this.solver.delete();
    this.ended = true;
  }

  private sliceSeconds(alone: boolean): number {
    if (this.paused) return 0;
    if (this.session || !alone) return SHORTEST_SLICE_SECONDS;

    // Threads that are still starting need this one to yield.
    const tenthOfAge = (performance.now() - this.createdAt) / 10_000;
    return Math.min(LONGEST_SLICE_SECONDS, Math.max(SHORTEST_SLICE_SECONDS, tenthOfAge));
  }

  private finish(): void {
    this.send({ type: "snapshot", reply: this.solver.snapshot(), last: true });
    this.end();
  }

  private report(urgent: boolean): void {
    // Even unheard, a session needs its phase, and its grid for the cost field.
    if (!this.listening && this.session && !this.preparing) return;
    const before = performance.now();
    const due = urgent || (before >= this.nextSnapshotAt && this.unseenSnapshots < 2);
    const isHeard = this.listening || this.session;
    if (!due && !(this.preparing && isHeard)) return;
    const reply = this.solver.snapshot();
    this.preparing &&= /"phase":\s*"preparing"/.test(reply);
    if (!due && this.preparing) return;
    this.send({ type: "snapshot", reply, last: false });
    this.unreported = false;
    this.unseenSnapshots += 1;
    const spent = performance.now() - before;
    const { ms, workRatio } = isHeard ? HEARD_PACE : UNHEARD_PACE;
    this.nextSnapshotAt = before + Math.max(ms, spent * workRatio);
  }

  private offerCostField(): void {
    const costs = this.costFieldOwed ? this.solver.costField() : null;
    if (!costs) return;
    this.costFieldOwed = false;
    if (this.preparing) this.report(true);
    this.send({ type: "costField", costs });
  }
}
