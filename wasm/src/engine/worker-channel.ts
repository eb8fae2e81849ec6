import { messageOf } from "../error.js";
import { node } from "./platform.js";
import type { Channel, Response } from "./protocol.js";

type Receive = (response: Response) => void;

function crashed(cause: string): Response {
  const kind = /memory/i.test(cause) ? "memory" : "internal";
  return {
    type: "crashed",
    failure: { kind, message: `The solver's worker stopped unexpectedly: ${cause}` },
  };
}

function openInNode(process: NodeJS.Process, receive: Receive): Channel {
  // A variable keeps bundlers from copying the file as an asset.
  const file = "./worker.js";
  const threads = process.getBuiltinModule("node:worker_threads");
  // Flags such as --input-type are for the user's script, and would break this one.
  const worker = new threads.Worker(new URL(file, import.meta.url), { execArgv: [] });
  worker.on("message", receive);
  worker.on("error", (error) => receive(crashed(messageOf(error))));
  worker.on("exit", (status) => receive(crashed(`it ended with status ${status}`)));
  return {
    send: (request, transfer = []) => worker.postMessage(request, transfer),
    keepAlive: (needed) => (needed ? worker.ref() : worker.unref()),
    close: () => void worker.terminate(),
  };
}

function openInBrowser(receive: Receive): Channel {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive(crashed(event.message ?? "its script could not be loaded"));
  };
  return {
    send: (request, transfer = []) => worker.postMessage(request, transfer),
    keepAlive() {},
    close: () => worker.terminate(),
  };
}

export function openWorkerChannel(receive: Receive): Channel {
  return node ? openInNode(node, receive) : openInBrowser(receive);
}
