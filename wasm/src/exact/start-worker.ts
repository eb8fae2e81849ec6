import { node } from "../engine/platform.js";
import { messageOf } from "../error.js";
import type { Answer, Order } from "./types.js";

export interface HighsWorker {
  postMessage(order: Order): void;
  /** Stops HiGHS wherever it is. */
  terminate(): unknown;
}

export function startHighsWorker(receive: (answer: Answer) => void): HighsWorker {
  if (node) {
    // A variable keeps bundlers from copying the file as an asset.
    const file = "./highs-worker.js";
    const threads = node.getBuiltinModule("node:worker_threads");
    return new threads.Worker(new URL(file, import.meta.url), { execArgv: [] })
      .on("message", receive)
      .on("error", (error) => receive({ failure: messageOf(error) }))
      .on("exit", (status) => receive({ failure: `its worker ended with status ${status}` }));
  }
  const worker = new Worker(new URL("./highs-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ failure: event.message ?? "its script could not be loaded" });
  };
  return worker;
}
