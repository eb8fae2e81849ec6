/** `npm run build`, and with `--package`, `npm run build:package`. */

import { buildAll, buildPackage } from "./builds.js";
import { BUILD_TOOLS, setUp } from "./set-up.js";
import { main } from "./shell.js";

await main(async () => {
  await setUp(BUILD_TOOLS);
  await (process.argv.includes("--package") ? buildPackage() : buildAll());
});
