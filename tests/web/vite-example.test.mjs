import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "./support/session.mjs";
import { startSite } from "./support/site.mjs";

const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("the docs' example builds with Vite, and routes on a plain static host", async () => {
  const project = mkdtempSync(join(tmpdir(), "loomwright-example-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const filter = (path) => !/vite-example.(node_modules|public|dist)/.test(path);
  cpSync(own("docs/vite-example"), project, { recursive: true, filter });
  // As `npm install` would leave it, which `install.test.js` tests.
  for (const path of ["package.json", "wasm/dist"])
    cpSync(own(path), join(project, "node_modules/loomwright", path), { recursive: true });
  for (const name of ["vite", "highs"])
    symlinkSync(own(`node_modules/${name}`), join(project, "node_modules", name), "junction");
  execFileSync(process.execPath, [own("node_modules/vite/bin/vite.js"), "build"], {
    cwd: project,
    stdio: "pipe",
  });

  const site = await startSite();
  onTestFinished(() => site.close());
  site.host.folder = join(project, "dist");
  const page = await site.newPage();
  await page.goto(site.url);
  async function routesAt(weight) {
    await eventually(() => page.locator("output").textContent()).toMatch(`At weight ${weight} this costs`);
    return page.locator("polyline").evaluateAll((lines) => lines.map((line) => line.getAttribute("points")));
  }
  await routesAt(0.5);
  await page.getByRole("slider").fill("0");
  const apart = await routesAt(0);
  expect(apart.map((points) => points.split(" ").at(-1))).toEqual(["300,0", "300,100", "260,160"]);
  await page.getByRole("slider").fill("1");
  expect(await routesAt(1)).not.toEqual(apart);
  expect(page.problems).toEqual([]);
});
