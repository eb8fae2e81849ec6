/** What the built page holds through many edits and restarts: `node tests/bench/endurance.mjs [ROUNDS]`. */

import { countResources, editAndRestart, prepareRounds, watchedPage } from "../web/support/resources.mjs";
import { harnessShown, startSite } from "../web/support/site.mjs";

const ROUNDS = Number(process.argv[2] ?? 500);
const BETWEEN_COUNTS = 50;
const EDIT = { object: "Capacitor", field: "Radius", values: [20, 45, 60, 35, 28] };

const site = await startSite();
try {
  const page = await watchedPage(site);
  await page.goto(`${site.url}#example=junction-box`);
  await harnessShown(page);
  await prepareRounds(page, EDIT.object);
  const counts = {};
  for (let done = 0; done < ROUNDS; ) {
    const count = Math.min(BETWEEN_COUNTS, ROUNDS - done);
    await editAndRestart(page, { ...EDIT, count });
    done += count;
    counts[done] = await countResources(page);
    console.error(`${done} of ${ROUNDS} rounds: ${Object.values(counts[done]).join(" ")}`);
  }
  console.table(counts);
  if (page.problems.length > 0) throw new Error(page.problems.join("\n"));
} finally {
  await site.close();
}
