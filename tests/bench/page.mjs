/**
 * Measures the built page in Chromium, from a plain static server: `node tests/bench/page.mjs [SCENE]`.
 * The slider is measured on SCENE, a scene or KBL file, or else on the opening example.
 */

import { fileURLToPath } from "node:url";
import { harnessShown, numberAt, startSite } from "../web/support/site.mjs";

const SLIDER_MOVES = [0.33, 0.67, 0.18, 0.82, 0.44];

/** Runs in the page. Times are on the wall clock, since a first visit reloads once. */
function watch() {
  const seen = { longTasks: [] };
  globalThis.seen = seen;
  globalThis.bound = (kind) => Number(document.querySelector(`[data-testid="${kind}-bound"]`)?.dataset.value);
  new PerformanceObserver((list) => {
    if (seen.harnessAt)
      seen.longTasks.push(
        ...list
          .getEntries()
          .filter((task) => task.startTime > seen.since)
          .map((task) => task.duration),
      );
  }).observe({ type: "longtask" });
  new MutationObserver(() => {
    if (!seen.harnessAt && document.querySelector(".viewport canvas")?.dataset.candidate) {
      Object.assign(seen, { harnessAt: Date.now(), since: performance.now() });
    }
    if (bound("upper") <= 1.05 * bound("lower")) seen.closeAt ??= Date.now();
  }).observe(document, { subtree: true, childList: true, attributes: true });
}

/** Runs in the page. Follows the upper bound from a move of the slider until the solver stops there. */
async function moveSlider({ weight, patience }) {
  const slider = document.querySelector('[aria-label="Bundle weight"]');
  const before = bound("upper");
  const start = performance.now();
  const trail = [];
  const note = () => trail.push({ at: performance.now() - start, upper: bound("upper") });
  const watcher = new MutationObserver(note);
  watcher.observe(document.querySelector('[data-testid="upper-bound"]'), { attributes: true });
  slider.value = weight;
  slider.dispatchEvent(new Event("input", { bubbles: true }));

  let frames = 0;
  do {
    await new Promise(requestAnimationFrame);
    frames++;
  } while (bound("upper") === before && performance.now() - start < patience);
  const status = document.querySelector('[data-testid="status"]');
  while (!status.dataset.stopped && performance.now() - start < patience) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  watcher.disconnect();
  note();
  const final = bound("upper");
  return {
    weight,
    framesToAnswer: frames,
    msToOnePercent: Math.round(trail.find(({ upper }) => upper <= 1.01 * final).at),
    finished: Boolean(status.dataset.stopped),
  };
}

/** `patienceSeconds` is the longest wait for the solver to stop at one weight. */
export async function measurePage({ sceneFile, patienceSeconds = 10 } = {}) {
  const site = await startSite({ lean: false });
  try {
    const page = await site.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(watch);
    const start = Date.now();
    await page.goto(site.url);
    await harnessShown(page);
    await page.waitForFunction(() => seen.closeAt, null, { timeout: 120_000, polling: 100 });
    const { harnessAt, closeAt } = await page.evaluate(() => seen);

    let sceneSeconds = null;
    if (sceneFile) {
      const opened = Date.now();
      await page.getByTestId("open").setInputFiles(sceneFile);
      await page.waitForFunction(() => !location.hash.includes("example="), null, {
        timeout: 120_000,
        polling: 50,
      });
      await harnessShown(page);
      sceneSeconds = (Date.now() - opened) / 1000;
    }
    const slider = [];
    for (const weight of SLIDER_MOVES) {
      slider.push(await page.evaluate(moveSlider, { weight, patience: 1000 * patienceSeconds }));
    }
    const { longTasks } = await page.evaluate(() => seen);
    return {
      threads: await numberAt(page, "threads"),
      firstHarnessSeconds: (harnessAt - start) / 1000,
      withinFivePercentSeconds: (closeAt - start) / 1000,
      sceneSeconds,
      slider,
      longTasks: { count: longTasks.length, longestMs: Math.max(0, ...longTasks) },
      drawCalls: Number(await page.locator(".viewport canvas").getAttribute("data-draw-calls")),
    };
  } finally {
    await site.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { slider, ...rest } = await measurePage({ sceneFile: process.argv[2] });
  console.log(rest);
  console.table(slider);
}
