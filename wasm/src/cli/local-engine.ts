import type { Engine } from "../api.js";
import { startEngine } from "../engine/engine.js";
import { Host } from "../engine/host.js";
import type { OpenChannel } from "../engine/protocol.js";

const openLocalChannel: OpenChannel = (receive) => {
  const host = new Host((response) => queueMicrotask(() => receive(response)));
  return { send: (request) => host.receive(request), keepAlive() {}, close: () => host.stop() };
};

/** An engine on the calling thread. A command has no page to keep alive, so it saves a worker's start-up. */
export function localEngine(threads?: number): Engine {
  const { engine, ready } = startEngine(openLocalChannel, { threads });
  // A failed start fails the calls too.
  ready.catch(() => {});
  return engine;
}
