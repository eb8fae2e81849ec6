import { createHash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { defineConfig } from "vite";

// The solver's files can't be bundled. Their folder is named by content, so that no cache mixes two versions.
const wasm = createRequire(import.meta.url).resolve("loomwright/core/single.wasm");
const core = `core-${createHash("sha256").update(readFileSync(wasm)).digest("hex").slice(0, 10)}/`;
cpSync(dirname(wasm), new URL(`public/${core}`, import.meta.url), { recursive: true });

export default defineConfig({
  base: "./",
  define: { "import.meta.env.CORE_FOLDER": JSON.stringify(core) },
  // The package starts module workers, by addresses relative to its own files.
  worker: { format: "es" },
  optimizeDeps: { exclude: ["loomwright"] },
  // With these the solver has threads. Without them it runs on one.
  server: {
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
});
