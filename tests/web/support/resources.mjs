/** Counts what a page holds, through rounds of edits and restarts. The benchmark shares it with a test. */

import * as user from "./editing.mjs";

/** Runs in the page before its own code. three.js announces each renderer to its developer tools. */
function watchRenderers() {
  globalThis.renderers = [];
  globalThis.__THREE_DEVTOOLS__ = new EventTarget();
  globalThis.__THREE_DEVTOOLS__.addEventListener("observe", ({ detail }) => {
    if (detail.isWebGLRenderer) globalThis.renderers.push(new WeakRef(detail));
  });
}

/** Runs in the solver's worker, before the core takes its first view of its memory. */
function watchMemory() {
  const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Memory.prototype, "buffer");
  Object.defineProperty(WebAssembly.Memory.prototype, "buffer", {
    get() {
      globalThis.coreMemory = this;
      return get.call(this);
    },
  });
}

/** Runs in the page. A solver gets no message until its worker has been prepared. */
function holdSolvers() {
  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      if (!/\/worker-[^/]*$/.test(url)) return;
      globalThis.solver = this;
      const prepared = globalThis.prepareSolver();
      this.postMessage = (message) => prepared.then(() => super.postMessage(message));
    }
  };
}

export const solverWorker = (page) =>
  page.workers().findLast((worker) => /\/worker-[^/]*$/.test(worker.url()));

/** A page whose resources can be counted. Its `inNewSolvers` is a function to run in each solver's worker first. */
export async function watchedPage(site, options) {
  const page = await site.newPage({
    deviceScaleFactor: 0.25,
    viewport: { width: 1100, height: 560 },
    ...options,
  });
  page.setDefaultTimeout(80_000);
  const known = new Set([undefined]);
  await page.exposeFunction("prepareSolver", async () => {
    while (known.has(solverWorker(page))) await page.waitForEvent("worker");
    const worker = solverWorker(page);
    known.add(worker);
    // A worker may be ended before it is prepared.
    for (const script of [watchMemory, page.inNewSolvers])
      if (script) await worker.evaluate(script).catch(() => {});
  });
  await page.addInitScript(holdSolvers);
  await page.addInitScript(watchRenderers);
  return page;
}

export async function countResources(page) {
  const devtools = await page.context().newCDPSession(page);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
  await devtools.detach();
  const drawing = await page.evaluate(() => {
    const { memory, programs } = globalThis.renderers[0].deref().info;
    return { geometries: memory.geometries, textures: memory.textures, programs: programs.length };
  });
  const megabytes = (bytes) => Number((bytes / 2 ** 20).toFixed(2));
  return {
    heapMegabytes: megabytes(usedSize),
    bufferMegabytes: megabytes(backingStorageSize),
    wasmMegabytes: megabytes(
      await solverWorker(page).evaluate(() => globalThis.coreMemory.buffer.byteLength),
    ),
    ...drawing,
    workers: page.workers().length,
    nodes,
    listeners: jsEventListeners,
  };
}

/** Opens the editor on an object, with the cost field shown so that textures come and go too. */
export async function prepareRounds(page, object) {
  await user.press(page, "Cost field");
  await user.press(page, "Edit");
  await user.selectInOutliner(page, object);
}

/**
 * Runs in the page, where a round needs no trip to the driver. Each sets a field and then starts the solver again,
 * and waits for both harnesses and a frame. Every fifth leaves the editor and comes back.
 */
async function playRounds({ count, field, values, object }) {
  const find = (selector) => document.querySelector(selector);
  const named = (selector, text) =>
    [...document.querySelectorAll(selector)].findLast((one) => one.textContent === text);
  const until = async (condition) => {
    do await new Promise((resolve) => setTimeout(resolve));
    while (!condition());
  };
  const routed = () => find('[data-testid="outcome"][aria-busy="false"]') && !find(".loading");
  for (let round = 0; round < count; round++) {
    const input = find(`[aria-label="${field}"]`);
    input.focus();
    input.value = values[round % values.length];
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await null;
    input.blur();
    await until(routed);
    find('[aria-label="Start again"]').click();
    await until(routed);
    await new Promise(requestAnimationFrame);
    if (round % 5 !== 4) continue;
    named(".header .mode-switch button", "Route").click();
    await until(() => find(".bounds-plot canvas"));
    named(".header .mode-switch button", "Edit").click();
    await until(() => find(".outliner"));
    named(".outliner .row span", object).click();
    await until(() => find(`[aria-label="${field}"]`));
  }
}

/** Resolves once the last harness is finished and drawn, so that counts are taken in like states. */
export async function editAndRestart(page, plan) {
  await page.evaluate(playRounds, plan);
  await page.locator('.viewport canvas[data-form="smooth"]').waitFor();
}
