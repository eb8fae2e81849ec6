import { createHash } from "node:crypto";
import type { Plugin } from "vite";

/** The STEP reader and HiGHS. The page works without them, so they are stored last. */
const LARGE_BYTES = 2_500_000;
/** As in `service-worker.js`. */
const NAMED_BY_CONTENT = /^(assets\/|core-|decoders-)/;

/** Lists the files that the service worker stores for use offline, and names that list in the page. */
export function release(): Plugin {
  return {
    name: "loomwright-release",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") return this.error("The build has no index.html.");
        const list = { files: [] as string[], large: [] as string[] };
        for (const name of Object.keys(bundle).sort()) {
          const file = bundle[name];
          const isLarge = file?.type === "asset" && file.source.length > LARGE_BYTES;
          if (NAMED_BY_CONTENT.test(name)) list[isLarge ? "large" : "files"].push(name);
        }
        const source = JSON.stringify(list);
        const hash = createHash("sha256").update(source).update(page.source).digest("hex");
        const fileName = `release-${hash.slice(0, 10)}.json`;
        this.emitFile({ type: "asset", fileName, source });
        page.source = `${page.source}`.replace(
          "</head>",
          `  <meta name="release" content="${fileName}" />\n  </head>`,
        );
      },
    },
  };
}
