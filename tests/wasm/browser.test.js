// The built package in Chromium, with no bundler, on hosts that allow more or less.

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { staticFiles } from "../../wasm/dist/cli/static-files.js";
import { findChromium } from "../../wasm/scripts/system-tools.js";
import { ROOT } from "./support/processes.js";
import { smallScene } from "./support/scenes.js";

const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

// A thread's own request, told from the engine's import of the same file in later versions of Emscripten.
const THREAD_SCRIPT = /^worker \/core\/threaded/;

let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() });
});
afterAll(() => browser?.close());

// As text, since the test runner would rewrite an import() in a function.
const SCRIPT = `import("/index.js").then(async ({ createEngine }) => {
  const engine = await createEngine({ threads: 2 });
  const { weights } = await engine.route(${JSON.stringify(smallScene())}, { weights: [0.5], iterations: 5 });
  return engine.threads + " threads, " + weights.length + " weight";
}).catch((error) => error.message)`;

test.each([
  ["an isolated page has threads", ISOLATION, /^$/, /^2 threads, 1 weight$/],
  ["a page that is not isolated runs on one", {}, /^$/, /^1 threads, 1 weight$/],
  ["so does one whose threaded build is missing", ISOLATION, /threaded\.wasm/, /^1 threads, 1 weight$/],
  ["so does one whose threads fail to start", ISOLATION, THREAD_SCRIPT, /^1 threads, 1 weight$/],
  ["a missing core is named", ISOLATION, /\/core\//, /could not be loaded.*coreUrl/],
])("%s", async (_, headers, missing, outcome) => {
  const files = staticFiles(join(ROOT, "wasm/dist"));
  const server = createServer((request, response) => {
    if (request.url === "/") response.writeHead(200, { ...headers, "Content-Type": "text/html" }).end();
    else if (missing.test(`${request.headers["sec-fetch-dest"]} ${request.url}`))
      response.writeHead(404).end();
    else files(request, response);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.evaluate(SCRIPT)).toMatch(outcome);
});
