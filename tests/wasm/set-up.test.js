// The set-up, on a path that holds only stand-ins.

import { mkdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder, startNode } from "./support/processes.js";

const scratch = scratchFolder();
const TOOLS = JSON.stringify(new URL("../../wasm/scripts/system-tools.js", import.meta.url));

async function ensureEmscripten(name, programs) {
  mkdirSync(scratch.path(name));
  for (const [program, body] of Object.entries(programs)) {
    scratch.write(`${name}/${program}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  const script = `process.getuid = () => 1000;
    const { ensureTools } = await import(${TOOLS});
    await ensureTools(["emscripten"]).then(() => console.log("ready"), (error) => console.log(error.message));`;
  return startNode(["--input-type=module", "-e", script], { env: { PATH: scratch.path(name) } }).ended;
}

test("an em++ on the path is used", async () => {
  const run = await ensureEmscripten("present", { "em++": "", "apt-get": "echo called" });
  expect(run).toMatchObject({ stdout: "ready\n", stderr: "" });
});

test("a missing one is announced, and installed through sudo", async () => {
  const { stdout, stderr } = await ensureEmscripten("sudo", {
    sudo: '[ "$1" = -n ] || "$@"',
    "apt-get": 'echo "$@" >> "$PATH/calls"; /bin/ln -sf apt-get "$PATH/em++"',
  });
  expect([stderr, stdout]).toEqual(["Installing with apt-get: emscripten\n", "ready\n"]);
  expect(readFileSync(scratch.path("sudo/calls"), "utf8")).toMatch(/^update\ninstall -y .*emscripten\n$/);
});

test.each([
  ["no-sudo", { "apt-get": "" }, /sudo apt-get update && sudo apt-get install -y .*emscripten/],
  ["failing", { brew: "exit 1" }, / {2}brew install emscripten/],
  ["no-package", { dnf: "" }, /emsdk/],
  ["no-manager", {}, /install what Debian calls emscripten/],
])("%s: it says what to do", async (name, programs, advice) => {
  expect((await ensureEmscripten(name, programs)).stdout).toMatch(advice);
});
