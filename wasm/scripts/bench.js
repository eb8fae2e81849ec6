/** `npm run bench`: sets up, builds and runs the benchmarks with the same arguments. */

import { spawnSync } from "node:child_process";
import { buildAll } from "./builds.js";
import { BUILD_TOOLS, setUp } from "./set-up.js";
import { main, root } from "./shell.js";

await main(async () => {
  await setUp([...BUILD_TOOLS, "compiler", "doctest", "boost", "chromium"]);
  await buildAll();
  const args = ["tests/bench/main.mjs", ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
});
