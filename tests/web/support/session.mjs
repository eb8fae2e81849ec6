/** What the browser tests share: one site for a file's tests, a small scene, and a user's usual moves. */

import { readFile } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { harnessShown, startSite } from "./site.mjs";

/** Storing the site for offline use takes a while, and has a test of its own. */
export const refuseOfflineStore = (name, response) => name.startsWith("release-") && response.destroy();

/** Opens the page once for a whole file. A test fails if the page logged an error during it. */
export function usePage(hash = "", options = {}) {
  const shared = {};
  beforeAll(async () => {
    shared.site = await startSite();
    shared.site.host.intercept = refuseOfflineStore;
    shared.page = await shared.site.newPage(options);
    await shared.page.goto(shared.site.url + hash);
    await harnessShown(shared.page);
  });
  afterEach(() => expect(shared.page.problems.splice(0)).toEqual([]));
  afterAll(() => shared.site?.close());
  return shared;
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 });

export const routedBy = (page, method) =>
  page.locator(`:is(.status, .outcome)[data-method="${method}"]`).first().waitFor({ state: "attached" });

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Four cables that run apart at weight 0, and together at weight 1. */
export function smallScene(changes = {}) {
  const rows = [0, 1, 2, 3];
  return {
    name: "Small",
    grid: { min: [0, 0, 0], max: [300, 120, 0], size: [31, 13, 1] },
    objects: [
      { id: "post", shape: "sphere", position: [150, 60, 0], radius: 8, heat: { range: 50, penalty: 1 } },
    ],
    connectors: rows.flatMap((row) => [
      { id: `L${row}`, position: [10 * row, 40 * row, 0] },
      { id: `R${row}`, position: [300 - 20 * row, 40 * row, 0] },
    ]),
    cables: rows.map((row) => ({ id: `W${row}`, from: `L${row}`, to: `R${row}`, diameter: 2 })),
    ...changes,
  };
}

export function chooseFile(page, name, content) {
  const buffer = Buffer.from(
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return page.getByTestId("open").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
}

export async function openScene(page, scene) {
  await chooseFile(page, "scene.json", scene);
  await page.getByRole("heading", { name: scene.name, exact: true }).waitFor();
  await harnessShown(page);
}

/** `what` is "scene" or "result". */
export const withoutProject = ({ project, ...scene }) => scene;

export const savedScene = async (page) => withoutProject(await save(page, "scene"));

export async function save(page, what) {
  await button(page, "Export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText(`Save the ${what}`).click(),
  ]);
  return JSON.parse(await readFile(await download.path(), "utf8"));
}
