/** What differs between Node and browsers. Node's modules are not imported, so bundlers never see them. */

export const node: NodeJS.Process | undefined =
  typeof process === "object" && typeof process.getBuiltinModule === "function" ? process : undefined;

export function coreCount(): number {
  return node?.getBuiltinModule("node:os").availableParallelism() ?? navigator.hardwareConcurrency ?? 1;
}

/** A function that queues `task` behind the messages that are waiting. Timers would add 4 ms each time. */
export function deferred(task: () => void): () => void {
  if (node) return () => setImmediate(task);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = task;
  return () => port2.postMessage(null);
}
