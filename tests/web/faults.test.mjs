// The faults are real where a browser lets a test cause them, and otherwise its own calls are made to refuse.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as user from "./support/editing.mjs";
import {
  countResources,
  editAndRestart,
  prepareRounds,
  solverWorker,
  watchedPage,
} from "./support/resources.mjs";
import { button, eventually, openScene, savedScene, smallScene } from "./support/session.mjs";
import { harnessShown, numberAt, startSite } from "./support/site.mjs";

let site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site?.close());

const alert = (page) => page.getByRole("alert").textContent();

describe("with threads and WebGL", () => {
  let page;
  const edited = smallScene();
  edited.objects[0].radius = 12;
  const crash = () =>
    solverWorker(page).evaluate(() => void setTimeout(() => reportError(new Error("Boom"))));
  const answersTheSlider = async (weight) => {
    await page.getByRole("slider", { name: "Bundle weight" }).fill(weight);
    await page.locator('[data-testid="status"][data-stopped]').waitFor();
  };

  beforeAll(async () => {
    page = await watchedPage(site);
    // The watchdog's rounds are the page's one interval, and a test plays them by hand.
    await page.addInitScript(() => {
      globalThis.setInterval = (round) => {
        globalThis.watchdogRound = round;
      };
    });
    await page.goto(`${site.url}#example=junction-box&method=hrh`);
    await harnessShown(page);
    await openScene(page, smallScene());
  });
  afterAll(() => page.context().close());

  test("edits and restarts leave nothing behind", async () => {
    const plan = { object: "post", field: "Radius", values: [6, 14, 9, 16, 12], count: 5 };
    await prepareRounds(page, plan.object);
    await editAndRestart(page, plan);
    const before = await countResources(page);
    await editAndRestart(page, plan);
    const after = await countResources(page);
    // Whether a smooth harness was drawn in time moves a count by one or two. A leak adds one in every round.
    for (const kind of ["geometries", "textures", "programs", "listeners"]) {
      expect(before[kind], kind).toBeGreaterThan(0);
      // A save that is under way has listeners of its own.
      await eventually(async () => (await countResources(page))[kind]).toBeLessThan(
        before[kind] + plan.count,
      );
    }
    await user.press(page, "Route");
    for (const kind of ["workers", "wasmMegabytes"]) {
      expect(before[kind], kind).toBeGreaterThan(0);
      expect(after[kind], kind).toBeLessThanOrEqual(before[kind]);
    }
    expect(page.problems).toEqual([]);
  });

  test("a crashed solver is replaced, and one that crashes again waits to be asked", async () => {
    const workers = page.workers().length;
    await crash();
    await page.getByText("The solver crashed, and was started again").waitFor();
    await answersTheSlider("0.3");
    await crash();
    expect(await alert(page)).toMatch(/stopped unexpectedly.*Boom.*Your scene is kept/);
    expect(await numberAt(page, "upper-bound")).toBeGreaterThan(0);
    await user.press(page, "Try again");
    await harnessShown(page);
    await answersTheSlider("0.7");
    expect(await savedScene(page)).toEqual(edited);
    await eventually(() => page.workers().length).toBe(workers);
  });

  test("a solver that ends without a word is noticed", async () => {
    await page.evaluate(async () => {
      globalThis.solver.terminate();
      for (let round = 0; round < 4; round++)
        await new Promise((done) => setTimeout(done, 0, watchdogRound()));
    });
    page.inNewSolvers = () => {
      WebAssembly.Memory.prototype.grow = () => {
        throw new RangeError("Unable to grow instance memory");
      };
    };
    await user.press(page, "Restart the solver");
    await harnessShown(page);
    await answersTheSlider("0.9");
  });

  test("an edit that exhausts the memory is kept, and can be undone", async () => {
    page.inNewSolvers = undefined;
    await user.press(page, "Edit");
    await user.press(page, "Grid, costs and rules");
    await user.type(page, "Cell", 0.25);
    expect(await alert(page)).toMatch(/not enough memory.*coarser grid/);
    expect((await savedScene(page)).grid.size).toEqual([1201, 481, 1]);
    await button(page, "Try again").waitFor();
    await user.press(page, "Undo");
    await user.routed(page);
    await user.press(page, "Route");
  });

  test("a lost WebGL context comes back, or is replaced under the same camera", async () => {
    const canvas = page.locator(".viewport canvas");
    const lose = async () => {
      await canvas.evaluate((element) => {
        globalThis.loss = element.getContext("webgl2").getExtension("WEBGL_lose_context");
        globalThis.loss.loseContext();
        delete element.dataset.drawCalls;
      });
      await page.getByText("has taken the 3D view's graphics away").waitFor();
    };
    const drawsAgain = async () => {
      await page.locator(".no-view").waitFor({ state: "detached" });
      await eventually(async () => Number(await canvas.getAttribute("data-draw-calls"))).toBeGreaterThan(3);
    };
    await canvas.press("ArrowLeft");
    const camera = user.cameraIn(await user.shareLink(page));
    await lose();
    await page.evaluate(() => globalThis.loss.restoreContext());
    await drawsAgain();
    await lose();
    await drawsAgain();
    expect(user.cameraIn(await user.shareLink(page))).toEqual(camera);
    expect(await savedScene(page)).toEqual(edited);
    expect(page.problems.filter((problem) => !problem.includes("Boom"))).toEqual([]);
  });
});

describe("with no WebGL", () => {
  let page;
  beforeAll(async () => {
    page = await watchedPage(site, { serviceWorkers: "block" });
    await page.addInitScript(() => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
      };
    });
  });

  test("refused memory is named, and another try opens the scene that was asked for", async () => {
    page.inNewSolvers = () => {
      WebAssembly.instantiate = WebAssembly.instantiateStreaming = async () => {
        throw new RangeError("WebAssembly.instantiate(): Out of memory: Cannot allocate Wasm memory");
      };
    };
    await page.goto(`${site.url}#example=junction-box&method=hrh`);
    expect(await alert(page)).toMatch(/refused the solver its memory/);
    page.inNewSolvers = undefined;
    await user.press(page, "Try again");
    await page.getByRole("heading", { name: "Junction box" }).waitFor();
    page.problems.length = 0;
  });

  test("the numbers, the plots, the exports and the editor's forms work", async () => {
    expect(await page.locator(".no-view").textContent()).toMatch(/needs WebGL/);
    await page.locator(".bounds-plot[data-samples] canvas").waitFor();
    await page.locator('[data-testid="status"][data-stopped]').waitFor();
    const cost = await numberAt(page, "upper-bound");
    expect(`${await user.exported(page, "3D model")}`).toMatch(/^glTF/);
    expect(`${await user.exported(page, "KBL")}`).toContain("Pump supply");
    await user.press(page, "Edit");
    await user.selectInOutliner(page, "Pump");
    await user.type(page, "Position y", 40);
    await eventually(() => numberAt(page, "upper-bound")).not.toBe(cost);
    expect(page.problems).toEqual([]);
  });
});
