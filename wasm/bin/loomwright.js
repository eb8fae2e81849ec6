#!/usr/bin/env node
import { existsSync } from "node:fs";

const main = new URL("../dist/cli/main.js", import.meta.url);
if (existsSync(main)) {
  await import(main.href);
} else {
  console.error("loomwright: The package is not built. Run `npm run build` in its folder.");
  process.exitCode = 2;
}
