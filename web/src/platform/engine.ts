import { createEngine, type Engine, LoomwrightError } from "loomwright";

let engine: Promise<Engine> | undefined;

/** The package's advice is for programmers. */
function inPlainWords(error: unknown): never {
  const refused = error instanceof LoomwrightError && error.kind === "memory";
  throw new LoomwrightError({
    kind: refused ? "memory" : "internal",
    message: refused
      ? "The browser refused the solver its memory. Close other tabs and try again."
      : "The solver did not load. Check the connection, and that the browser allows WebAssembly with SIMD.",
  });
}

/** The page's one engine. After a failed start, the next call tries again. */
export function startEngine(): Promise<Engine> {
  if (!engine) {
    engine = createEngine({ coreUrl: new URL(import.meta.env.CORE_FOLDER, document.baseURI) }).catch(
      inPlainWords,
    );
    engine.catch(() => {
      engine = undefined;
    });
  }
  return engine;
}

/** Ends the engine's workers and all their calls. Nothing else gives WebAssembly's memory back. */
export function discardEngine(): void {
  engine?.then(
    (running) => running.close(),
    () => {},
  );
  engine = undefined;
}

/** The solver or its memory failed, and the scene may be fine: another try can succeed. */
export function isFault(error: unknown): error is LoomwrightError {
  return error instanceof LoomwrightError && error.kind !== "input";
}
