/** `npm start`: sets up, builds and serves the page. Arguments go to `loomwright serve`. */

import { buildAll } from "./builds.js";
import { BUILD_TOOLS, setUp } from "./set-up.js";
import { main } from "./shell.js";

await main(async () => {
  await setUp(BUILD_TOOLS);
  console.error("Building Loomwright. The first time takes a few minutes.");
  await buildAll();
  process.argv.splice(2, 0, "serve", ...(process.stdout.isTTY ? ["--open"] : []));
  await import(new URL("../bin/loomwright.js", import.meta.url).href);
});
