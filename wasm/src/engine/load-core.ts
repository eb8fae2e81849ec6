import type { CoreModule } from "../core-module.js";
import { LoomwrightError, messageOf } from "../error.js";
import { node } from "./platform.js";
import type { CoreSettings } from "./protocol.js";
import { withWorkersStarted } from "./thread-workers.js";

type CoreFactory = (settings: object) => Promise<CoreModule>;

export interface LoadedCore {
  core: CoreModule;
  threads: number;
}

const PAGES_PER_MEGABYTE = 16;
/** As INITIAL_MEMORY and MAXIMUM_MEMORY in `wasm/CMakeLists.txt`. */
const INITIAL_MEGABYTES = 32;
/** A shared memory reserves its maximum at once, and phones refuse a large one. */
const MAXIMUM_MEGABYTES = [2048, 1024, 512];

function sharedMemory(): WebAssembly.Memory | undefined {
  if (typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false) return undefined;
  for (const megabytes of MAXIMUM_MEGABYTES) {
    try {
      const initial = INITIAL_MEGABYTES * PAGES_PER_MEGABYTE;
      return new WebAssembly.Memory({ initial, maximum: megabytes * PAGES_PER_MEGABYTE, shared: true });
    } catch {
      // Try a smaller one.
    }
  }
  return undefined;
}

function instantiateInNode(process: NodeJS.Process, base: string, settings: object): Promise<CoreModule> {
  const path = process.getBuiltinModule("node:url").fileURLToPath(base);
  const create: CoreFactory = process.getBuiltinModule("node:module").createRequire(path)(`${path}.js`);
  return create({
    ...settings,
    wasmBinary: process.getBuiltinModule("node:fs").readFileSync(`${path}.wasm`),
  });
}

async function instantiateInBrowser(base: string, settings: object): Promise<CoreModule> {
  await import(/* @vite-ignore */ /* webpackIgnore: true */ `${base}.js`);
  const create = (globalThis as unknown as { loomwrightCoreFactory: CoreFactory }).loomwrightCoreFactory;
  const locateFile = (file: string): string => new URL(file, base).href;
  return create({ ...settings, locateFile, mainScriptUrlOrBlob: `${base}.js` });
}

function instantiate(base: string, settings: object): Promise<CoreModule> {
  return node ? instantiateInNode(node, base, settings) : instantiateInBrowser(base, settings);
}

async function loadThreaded({ threads, coreUrl }: CoreSettings): Promise<CoreModule | undefined> {
  const wasmMemory = threads > 1 ? sharedMemory() : undefined;
  if (!wasmMemory) return undefined;
  const start = (): Promise<CoreModule> =>
    instantiate(`${coreUrl}threaded`, { wasmMemory, workerCount: threads - 1 });
  try {
    // Node's workers can be relied on, so its solver starts at once and they join it when they are up.
    return await (node ? start() : withWorkersStarted(start));
  } catch {
    return undefined;
  }
}

/** Loads the threaded build where it can run, and otherwise the other one. */
export async function loadCore(settings: CoreSettings): Promise<LoadedCore> {
  try {
    const threaded = await loadThreaded(settings);
    const core = threaded ?? (await instantiate(`${settings.coreUrl}single`, {}));
    const threads = threaded ? settings.threads : 1;
    core.startThreads(threads);
    return { core, threads };
  } catch (error) {
    const [cause = ""] = messageOf(error).split("\n");
    if (/out of memory|(could not|cannot) allocate/i.test(cause))
      throw new LoomwrightError({ kind: "memory", message: `The solver was refused its memory (${cause}).` });
    const advice = node
      ? "In a checkout, run `npm run build` first."
      : "It needs WebAssembly SIMD, and `coreUrl` must serve the package's wasm/dist/core folder.";
    const message = `The solver could not be loaded from ${settings.coreUrl} (${cause}). ${advice}`;
    throw new LoomwrightError({ kind: "internal", message });
  }
}
