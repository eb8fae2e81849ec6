/** `npm run experiments`: sets up, builds and reruns the paper's experiments with the same arguments. */

import { spawnSync } from "node:child_process";
import { buildPackage } from "./builds.js";
import { BUILD_TOOLS, setUp } from "./set-up.js";
import { main, root } from "./shell.js";

await main(async () => {
  await setUp(BUILD_TOOLS);
  await buildPackage();
  const args = ["tests/bench/experiments/main.mjs", ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
});
