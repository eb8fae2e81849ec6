import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** Publishes the scene's JSON Schema beside the page, so that `$schema` can name it by its address. */
export function schema(file: string): Plugin {
  return {
    name: "loomwright-schema",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "scene.schema.json", source: readFileSync(file) });
    },
  };
}
