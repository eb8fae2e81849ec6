import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

/**
 * Ships Emscripten's output as it is, since its glue finds its own workers and can't be bundled.
 * The folder is named after its content, so that a cache never mixes two versions.
 */
export function core(folder: string): Plugin {
  if (!existsSync(folder)) throw new Error(`${folder} is missing. Run "npm run build:package" first.`);
  const files = readdirSync(folder)
    .filter((name) => /\.(js|wasm)$/.test(name))
    .sort()
    .map((name) => ({ name, source: readFileSync(join(folder, name)) }));
  const hash = files.reduce((sum, { source }) => sum.update(source), createHash("sha256"));
  const published = `core-${hash.digest("hex").slice(0, 10)}/`;

  return {
    name: "loomwright-core",
    config: (_, { command }) => ({
      define: {
        "import.meta.env.CORE_FOLDER": JSON.stringify(command === "build" ? published : `/@fs/${folder}/`),
      },
    }),
    generateBundle() {
      for (const { name, source } of files)
        this.emitFile({ type: "asset", fileName: published + name, source });
    },
  };
}
