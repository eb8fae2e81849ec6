/** Walks through the guide to steering, and takes its pictures. */

import { fileURLToPath } from "node:url";
import * as user from "../../tests/web/support/editing.mjs";
import { harnessShown } from "../../tests/web/support/site.mjs";

/** Time for the solver to settle on a harness, and for the view to draw it. */
const SETTLING_MILLISECONDS = 12_000;

export async function pictureSteering(site) {
  const page = await site.newPage({ viewport: { width: 1200, height: 680 } });
  page.setDefaultTimeout(120_000);
  const settled = async () => {
    await page.waitForTimeout(SETTLING_MILLISECONDS);
    await page.locator('canvas[data-form="smooth"]').waitFor();
  };
  const picture = (name, part = page.locator(".stage")) =>
    part.screenshot({ path: fileURLToPath(new URL(`steering-${name}.jpg`, import.meta.url)), quality: 80 });
  await page.goto(`${site.url}#example=car-body`);
  await harnessShown(page);
  await settled();
  const pixelOf = await user.pixelFinder(page);

  const { candidates, weights } = JSON.parse(await user.exported(page, "Save the result"));
  const { routes } = candidates[weights.find(({ bundleWeight }) => bundleWeight === 0.5).best];
  const grip = routes["Left brake light"].find(([x]) => x >= 3400);
  await page.mouse.move(...pixelOf(grip));
  await page.mouse.down();
  await page.mouse.move(...pixelOf([grip[0], grip[1] - 300, 200]), { steps: 4 });
  await page.mouse.up();
  await user.press(page, "Make it a clip");
  await settled();
  await picture("clip");

  await user.press(page, "Edit");
  await user.press(page, "Hide Bonnet");
  await user.selectInOutliner(page, "Oxygen signal");
  await user.press(page, "Add");
  await page.getByRole("button", { name: /^Grommet/ }).click();
  await page.mouse.click(...pixelOf([1164, 300, 760]));
  await settled();
  await picture("grommet", page);

  await user.selectInOutliner(page, "Left brake light");
  await page
    .locator(".outliner")
    .getByText("Third brake light")
    .click({ modifiers: ["Shift"] });
  await user.press(page, "Make a net of them");
  await user.press(page, "Route");
  await settled();
  await page.getByTestId("locks").locator("summary").click();
  await user.press(page, "Lock the whole harness");
  await page
    .getByTestId("locks")
    .getByText(/\d+ of \d+ bundles/)
    .waitFor();

  await user.press(page, "Edit");
  await user.press(page, "Cable table");
  await page.getByLabel("From, new cable").fill("Fuse box");
  await user.type(page, "To, new cable", "Right tail lamp");
  await user.press(page, "Close the table");
  await user.press(page, "Route");
  await settled();
  await page.getByTestId("changes").locator("summary").click();
  await page.waitForTimeout(2000);
  await picture("changes", page);
  await page.context().close();
}
