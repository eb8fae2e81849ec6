import type { CoreModule, CoreSolver } from "../core-module.js";
import { LoomwrightError, toFailure } from "../error.js";
import { coreInput, utf8 } from "./input.js";
import type { CallResponse, UpdateRequest } from "./protocol.js";
import { valueOfReply } from "./reply.js";

interface Waiting {
  update: number;
  solver: CoreSolver;
  isStarted: boolean;
}

/**
 * The edited scenes that wait to replace a session's. The newest is tried first, and an older one only if that is
 * refused. The session's solver is left alone until one has a route for every cable.
 */
export class Updates {
  /** The last that arrived. */
  latest = 0;
  private readonly waiting: Waiting[] = [];
  private readonly core: CoreModule;
  private readonly send: (response: CallResponse) => void;

  constructor(core: CoreModule, send: (response: CallResponse) => void) {
    this.core = core;
    this.send = send;
  }

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** The solver that is being prepared. */
  get rising(): CoreSolver | undefined {
    const newest = this.waiting.at(-1);
    return newest?.isStarted ? newest.solver : undefined;
  }

  add({ update, input, options }: UpdateRequest): void {
    this.latest = update;
    const solver = new this.core.Solver();
    this.waiting.push({ update, solver, isStarted: false });
    this.refusing(() => valueOfReply(solver.read(coreInput(input), utf8(options), 0)));
  }

  /** Works for one slice. Once an update is taken, gives the solver to go on with: a new one, or `current`. */
  advance(current: CoreSolver, seconds: number): CoreSolver | undefined {
    const newest = this.waiting.at(-1);
    if (!newest) return undefined;
    return this.refusing(() => {
      if (!newest.isStarted) {
        if (valueOfReply(current.adopt(newest.solver))) return this.take(current);
        valueOfReply(current.handOver(newest.solver));
        valueOfReply(newest.solver.start());
        newest.isStarted = true;
      }
      valueOfReply(newest.solver.advance(seconds));
      return newest.solver.hasRouting() ? this.take(newest.solver) : undefined;
    });
  }

  end(): void {
    for (const { solver } of this.waiting.splice(0)) solver.delete();
  }

  private take(taken: CoreSolver): CoreSolver {
    for (const { update, solver } of this.waiting.splice(0)) {
      if (solver !== taken) solver.delete();
      this.send({ type: "updated", update });
    }
    return taken;
  }

  /** An error that the core reports refuses the newest update. */
  private refusing<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      const refused = error instanceof LoomwrightError && this.waiting.pop();
      if (!refused) throw error;
      refused.solver.delete();
      this.send({ type: "updated", update: refused.update, failure: toFailure(error) });
      return undefined;
    }
  }
}
