/** The built page, on a plain static server and in the system's Chromium. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../../../web/dist", import.meta.url));
const SUB_PATH = "/some/sub-path/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".txt": "text/plain",
};

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM_PATH ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM_PATH to its file.");
  return found;
}

/**
 * It sends no isolation headers, as most hosts don't. A test may change `host.folder`, or answer requests itself in
 * `host.intercept`, which then returns true.
 */
async function serve(host) {
  if (!existsSync(DIST)) throw new Error('web/dist is missing. Run "npm run build" first.');
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    if (host.intercept?.(name, response)) return;
    const file = join(host.folder, name);
    const body = pathname.startsWith(SUB_PATH) && (await readFile(file).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
    });
    response.end(body || "Not found");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

/**
 * Chromium loads its address bar's pop-ups for every window, which takes most of a second and which no test needs.
 * This switch replaces Playwright's own, so it repeats the features that matter here.
 */
const LEAN = `--disable-features=${[
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup",
  "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter",
  "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch",
]}`;

export async function startSite({ lean = true } = {}) {
  const executablePath = findChromium();
  const host = { folder: DIST, intercept: undefined };
  const server = await serve(host);
  const browser = await chromium.launch({
    executablePath,
    args: ["--enable-unsafe-swiftshader", "--disable-quic", ...(lean ? [LEAN] : [])],
  });
  const url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  return {
    url,
    host,
    /** A first visit, with nothing stored. `page.problems` gathers uncaught errors and failed or foreign requests. */
    async newPage(options = {}) {
      const context = await browser.newContext({ viewport: { width: 1200, height: 760 }, ...options });
      const page = Object.assign(await context.newPage(), { problems: [] });
      page.on("pageerror", (error) => page.problems.push(error.message));
      page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
      page.on("request", (request) => {
        if (
          !request
            .url()
            .replace(/^blob:/, "")
            .startsWith(new URL(url).origin)
        )
          page.problems.push(request.url());
      });
      return page;
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Resolves once nothing is loading and a harness is drawn. Fails with the page's error if it shows one. */
export async function harnessShown(page) {
  const drawn = '.stage:not(:has(.loading)) canvas[data-candidate]:not([data-candidate=""])';
  await page.locator(`${drawn}, [role="alert"]`).first().waitFor();
  const [error] = await page.getByRole("alert").allTextContents();
  if (error) throw new Error(error);
}

export async function numberAt(page, testId) {
  const value = await page.getByTestId(testId).getAttribute("data-value");
  return value === null ? null : Number(value);
}
