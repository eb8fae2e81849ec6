// One visitor's story, in order: a first visit, days without a connection, and updates of the site.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { button, eventually } from "./support/session.mjs";
import { DIST, harnessShown, startSite } from "./support/site.mjs";

const SMALL = "#example=junction-box&method=hrh";
const next = mkdtempSync(join(tmpdir(), "loomwright-release-"));
let site;
let page;

/** The same site with every hashed name changed, and none of the old files left. */
function writeNextRelease() {
  const files = readdirSync(DIST, { recursive: true }).filter((file) => statSync(join(DIST, file)).isFile());
  const hashed = [
    ...readdirSync(join(DIST, "assets")),
    ...readdirSync(DIST).filter((name) => /-\w{10}\b/.test(name)),
  ];
  const names = new RegExp(hashed.sort((a, b) => b.length - a.length).join("|"), "g");
  const renamed = (text) => text.replace(names, (name) => name.replace("-", "-next-"));
  for (const file of files) {
    const [bytes, to] = [readFileSync(join(DIST, file)), join(next, renamed(file))];
    mkdirSync(dirname(to), { recursive: true });
    writeFileSync(to, /\.(js|css|html|json)$/.test(file) ? renamed(`${bytes}`) : bytes);
  }
}

function cutOff(files = /./) {
  site.host.intercept = (name, response) => files.test(name) && response.destroy();
}

/** Small, since the view is drawn in software. */
async function newTab(hash = SMALL) {
  const tab = await page.context().newPage();
  await tab.setViewportSize({ width: 740, height: 400 });
  await tab.goto(site.url + hash);
  await harnessShown(tab);
  return tab;
}

const keptBy = (tab) => eventually(() => tab.getByTestId("offline").getAttribute("data-kept"));
const isNext = (tab) => tab.evaluate(() => document.querySelector("script[src]").src.includes("-next-"));
const storedCores = (tab) =>
  tab.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return requests.filter(({ url }) => url.endsWith("threaded.wasm")).length;
  });

beforeAll(async () => {
  site = await startSite();
  page = await site.newPage({ viewport: { width: 740, height: 400 } });
  page.context().setDefaultTimeout(60_000);
  await page.context().addInitScript(() => {
    sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    new MutationObserver(() => {
      if (document.querySelector(".viewport canvas")?.dataset.candidate) window.harnessAt ??= Date.now();
    }).observe(document, { subtree: true, attributeFilter: ["data-candidate"] });
  });
});

afterAll(async () => {
  await site?.close();
  rmSync(next, { recursive: true });
});

test("the first harness needs under 1 MB, gzipped", async ({ annotate }) => {
  const requests = [];
  site.host.intercept = (name, response) => {
    requests.push({ name, at: Date.now() });
    // The next test's visitor has yet to get HiGHS.
    return /highs.*wasm/.test(name) && response.destroy();
  };
  await page.goto(site.url);
  await harnessShown(page);
  const harnessAt = await page.evaluate(() => window.harnessAt);
  await button(page, "Pause").click();
  const names = [...new Set(requests.filter(({ at }) => at <= harnessAt).map(({ name }) => name))];
  const bytes = names.reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0);
  await annotate(`${bytes} bytes in ${names.length} files`);
  expect(names.filter((name) => name.endsWith(".wasm")).map((name) => basename(name))).toEqual([
    "threaded.wasm",
  ]);
  expect(bytes).toBeLessThan(1_000_000);
});

test("after one visit it works offline, with threads and parts that were never opened", async () => {
  await keptBy(page).toBe("most");
  await page.goto("about:blank");
  cutOff();
  const tab = await newTab(`?theme=dark${SMALL}`);
  expect(await tab.evaluate(() => crossOriginIsolated)).toBe(true);
  await button(tab, "Share").click();
  await button(tab, "Close").click();

  await tab.getByRole("combobox", { name: "Method" }).selectOption("exact");
  expect(await tab.getByRole("alert").textContent()).toMatch(/HiGHS.*connection/);

  site.host.intercept = undefined;
  await tab.evaluate(() => dispatchEvent(new Event("online")));
  await keptBy(tab).toBe("whole");
  cutOff();
  await button(tab, "Try again").click();
  await tab.getByTestId("relaxation").waitFor();
  await tab.close();
});

test("an update leaves an open tab its own files, and is stored whole or not at all", async () => {
  const old = await newTab();
  writeNextRelease();
  site.host.folder = next;

  // This host answers for a file that has yet to be uploaded with a page.
  const refused = new Promise((resolve) => {
    site.host.intercept = (name, response) =>
      name.includes("teachers") && response.writeHead(200, { "Content-Type": "text/html" }).end(resolve);
  });
  const fresh = await newTab();
  expect(await isNext(fresh)).toBe(true);
  await refused;
  cutOff();
  await fresh.reload();
  await harnessShown(fresh);
  expect(await isNext(fresh)).toBe(false);

  site.host.intercept = undefined;
  await fresh.reload();
  await keptBy(fresh).toBe("whole");
  expect(await storedCores(fresh)).toBe(2);
  await button(old, "Learn").click();
  await old.locator(".board").first().waitFor();
  expect(await old.evaluate(() => sessionStorage.loads)).toBe("1");
  await old.close();

  cutOff();
  await fresh.reload();
  await harnessShown(fresh);
  expect(await isNext(fresh)).toBe(true);
  await eventually(() => storedCores(fresh)).toBe(1);
  expect(await fresh.evaluate(() => sessionStorage.loads)).toBe("4");
  await fresh.close();
});

test("with nothing stored, a part or a page that doesn't arrive says so", async () => {
  const visitor = await site.newPage({ serviceWorkers: "block", viewport: { width: 740, height: 400 } });
  site.host.folder = DIST;
  cutOff(/share-dialog/);
  await visitor.goto(site.url + SMALL);
  await harnessShown(visitor);
  await button(visitor, "Share").click();
  expect(await visitor.getByRole("alert").textContent()).toMatch(/did not load: there is no connection/);
  cutOff(/assets\/(index|app)-.*js/);
  await visitor.reload();
  expect(await visitor.getByRole("alert").textContent()).toMatch(/^Loomwright did not load/);
});
