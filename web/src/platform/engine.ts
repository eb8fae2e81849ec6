import { createEngine, type Engine } from "loomwright";

let engine: Promise<Engine> | undefined;

/** The page's one engine. After a failed start, the next call tries again. */
export function startEngine(): Promise<Engine> {
  if (!engine) {
    engine = createEngine({ coreUrl: new URL(import.meta.env.CORE_FOLDER, document.baseURI) });
    engine.catch(() => {
      engine = undefined;
    });
  }
  return engine;
}
