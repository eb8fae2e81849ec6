import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import type { Plugin } from "vite";

/** By package: its Emscripten glue, the name that the glue defines, its WebAssembly, and what the package exports. */
const DECODERS = new Map([
  [
    "occt-import-js",
    {
      glue: "dist/occt-import-js.js",
      factory: "occtimportjs",
      wasm: "dist/occt-import-js.wasm",
      exported: "load",
    },
  ],
  [
    "draco3d",
    {
      glue: "draco_decoder_nodejs.js",
      factory: "DracoDecoderModule",
      wasm: "draco_decoder.wasm",
      exported: "{ createDecoderModule: load }",
    },
  ],
]);
const VIRTUAL = "\0decoder:";

/**
 * Ships the STEP and Draco decoders as files of their own, which are fetched from the page's folder when a model
 * needs them. They stay out of the bundle, so that the one under the LGPL can be replaced.
 */
export function decoders(): Plugin {
  const read = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));
  const files = new Map<string, Buffer>();
  for (const [name, { glue, factory, wasm }] of DECODERS) {
    files.set(`${name}.js`, Buffer.from(`${read(`${name}/${glue}`)}\nexport default ${factory};\n`));
    files.set(basename(wasm), read(`${name}/${wasm}`));
  }
  const hash = [...files.values()].reduce((sum, source) => sum.update(source), createHash("sha256"));
  const folder = `decoders-${hash.digest("hex").slice(0, 10)}/`;

  // Chunks lie one folder below the page. The development server has no sub-path.
  let site = "../";
  const standIns = (): Plugin => ({
    name: "loomwright-decoder-stand-ins",
    enforce: "pre",
    resolveId: (name) => (DECODERS.has(name) ? VIRTUAL + name : undefined),
    load(id) {
      const name = id.slice(VIRTUAL.length);
      const decoder = id.startsWith(VIRTUAL) && DECODERS.get(name);
      if (!decoder) return undefined;
      return `const here = import.meta.url;
        const address = (file) => new URL(${JSON.stringify(site + folder)} + file, here).href;
        async function load(settings) {
          try {
            const glue = await import(/* @vite-ignore */ address("${name}.js"));
            return await glue.default({ ...settings, locateFile: address });
          } catch (cause) {
            throw new Error("The decoder for this model did not load. Check the connection and try again", { cause });
          }
        }
        export default ${decoder.exported};`;
    },
  });

  return {
    ...standIns(),
    name: "loomwright-decoders",
    config: () => ({
      worker: { plugins: () => [standIns()] },
      optimizeDeps: { exclude: [...DECODERS.keys()] },
    }),
    configureServer(server) {
      site = "/";
      server.middlewares.use(`/${folder}`, (request, response, next) => {
        const name = basename(request.url?.split("?")[0] ?? "");
        if (!files.has(name)) return next();
        response.setHeader("Content-Type", name.endsWith(".js") ? "text/javascript" : "application/wasm");
        response.end(files.get(name));
      });
    },
    generateBundle() {
      for (const [name, source] of files) this.emitFile({ type: "asset", fileName: folder + name, source });
    },
  };
}
