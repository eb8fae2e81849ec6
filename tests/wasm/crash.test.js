// A stand-in for the core, in a real worker, misbehaves as its input says.

import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createEngine } from "../../wasm/dist/index.js";
import { scratchFolder } from "./support/processes.js";

const scratch = scratchFolder();
scratch.write("single.wasm", "");
scratch.write(
  "single.js",
  `const reply = (value) => ({ value });
  const json = (value) => new TextEncoder().encode(JSON.stringify(value));
  let open = 0;
  class Solver {
    slices = 0;
    snapshots = 0;
    read({ text }) {
      open += 1;
      this.order = Buffer.from(text).toString();
      return reply();
    }
    start = reply;
    hasRouting = () => true;
    isPrepared = () => true;
    advance() {
      if (this.order === "trap") throw new WebAssembly.RuntimeError("unreachable");
      if (this.order === "exit") process.exit(9);
      if (this.order === "starve") return { error: { kind: "memory", message: "No memory." } };
      return reply(this.order === "endless" || ++this.slices < 200);
    }
    snapshot() {
      return reply({ result: json({ phase: "routing", candidates: [], snapshots: ++this.snapshots, open }), trail: json([]) });
    }
    exactTask() {
      return null;
    }
    delete() {
      open -= 1;
    }
  }
  module.exports = async () => ({ startThreads() {}, Solver });`,
);

async function standIn() {
  const engine = await createEngine({ threads: 1, coreUrl: pathToFileURL(scratch.folder) });
  onTestFinished(() => engine.close());
  return engine;
}

test.each([
  ["trap", /unreachable/],
  ["exit", /status 9/],
])("a %s fails every open call, and the next call gets a new worker", async (order, cause) => {
  const engine = await standIn();
  for (const { reason } of await Promise.allSettled([engine.route("endless"), engine.route(order)])) {
    expect(reason).toMatchObject({ kind: "internal", message: expect.stringMatching(cause) });
  }
  expect(await engine.route("work")).toMatchObject({ open: 1 });
});

test("solvers are freed however they end, and no snapshot is built for nobody", async () => {
  const engine = await standIn();
  await expect(engine.route("starve")).rejects.toMatchObject({ kind: "memory" });
  await expect(engine.route("endless", { signal: AbortSignal.timeout(20) })).rejects.toThrow();
  engine.open("endless").close();
  await engine.route("work");
  expect(await engine.route("work")).toMatchObject({ open: 1, snapshots: 1 });
});
