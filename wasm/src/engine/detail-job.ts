import type { CoreDetailer, CoreModule } from "../core-module.js";
import { coreInput, utf8 } from "./input.js";
import type { CallResponse, DetailRequest, JobCommand } from "./protocol.js";
import { valueOfReply } from "./reply.js";

const PROGRESS_MS = 200;

/** One candidate being finished in the host, in slices. It takes none of the core's memory until its turn. */
export class DetailJob {
  ended = false;
  private detailer: CoreDetailer | undefined;
  private nextProgressAt = 0;
  private readonly core: CoreModule;
  private readonly request: DetailRequest;
  private readonly send: (response: CallResponse) => void;

  constructor(core: CoreModule, request: DetailRequest, send: (response: CallResponse) => void) {
    this.core = core;
    this.request = request;
    this.send = send;
  }

  get hasWork(): boolean {
    return !this.ended;
  }

  obey(command: JobCommand): void {
    if (command.type === "close") this.end();
  }

  advance(): void {
    if (!this.detailer) {
      const { input, routes, grid, equilibrium } = this.request;
      this.detailer = new this.core.Detailer();
      valueOfReply(this.detailer.start(coreInput(input), utf8(routes), grid, equilibrium));
      this.nextProgressAt = performance.now() + PROGRESS_MS;
    } else if (!valueOfReply(this.detailer.advance())) {
      this.send({ type: "detail", detail: valueOfReply(this.detailer.result()) });
      this.end();
    } else if (performance.now() >= this.nextProgressAt) {
      this.send({ type: "progress", fraction: this.detailer.progress() });
      this.nextProgressAt = performance.now() + PROGRESS_MS;
    }
  }

  end(): void {
    if (!this.ended) this.detailer?.delete();
    this.ended = true;
  }
}
