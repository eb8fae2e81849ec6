/** The entry point of the worker that holds HiGHS, which nothing else loads. */

import type { Highs, InitOptions } from "highs";
import { node } from "../engine/platform.js";
import { messageOf } from "../error.js";
import { solve } from "./solve.js";
import type { Answer, Order } from "./types.js";

interface Port {
  postMessage(answer: Answer): void;
  addEventListener(type: "message", listener: (event: { data: Order }) => void): void;
}

async function loadHighs(): Promise<Highs> {
  // Its types describe its CommonJS build, whose default export lies one level deeper.
  const load = (await import("highs")).default as unknown as (options: InitOptions) => Promise<Highs>;
  return load({ print() {}, printErr() {} });
}

function explain(error: unknown): never {
  const unreachable = /fetch|network|module script/i.test(messageOf(error));
  throw unreachable ? new Error("it did not load. Check the connection and try again.") : error;
}

const port = (node?.getBuiltinModule("node:worker_threads").parentPort ?? globalThis) as unknown as Port;
let loading: Promise<Highs> | undefined;

port.addEventListener("message", async ({ data: order }) => {
  try {
    loading ??= loadHighs().catch(explain);
    solve(await loading, order, (report) => port.postMessage(report));
  } catch (error) {
    port.postMessage({ failure: messageOf(error) });
  }
});
