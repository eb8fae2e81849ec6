/** The entry point of an engine's worker. */

import { Host } from "./host.js";
import { node } from "./platform.js";
import type { Request, Response } from "./protocol.js";

interface Port {
  postMessage(response: Response, transfer: ArrayBuffer[]): void;
  addEventListener(type: "message", listener: (event: { data: Request }) => void): void;
}

const port = (node?.getBuiltinModule("node:worker_threads").parentPort ?? globalThis) as unknown as Port;
const host = new Host((response) => {
  const array = response.type === "costField" ? response.costs : response.type === "mps" && response.file;
  port.postMessage(response, array ? [array.buffer as ArrayBuffer] : []);
});
port.addEventListener("message", (event) => host.receive(event.data));
