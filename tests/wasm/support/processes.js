import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const BIN = join(ROOT, "wasm/bin/loomwright.js");

/** A folder that lasts for one test file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "loomwright-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content, options) => {
    const isData = typeof content === "string" || ArrayBuffer.isView(content);
    writeFileSync(path(name), isData ? content : JSON.stringify(content), options);
    return path(name);
  };
  return { folder, path, write };
}

/** Starts a program, which ends with its test at the latest. */
export function start(program, args, { input, ...options } = {}) {
  const child = spawn(program, args, options);
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
  const printed = (name, pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output[name]) && resolve(pattern.exec(output[name])[0]);
      child[name].on("data", look);
      look();
      ended.then(() => reject(new Error(`It ended without printing ${pattern}: ${output.stderr}`)));
    });
  return { child, ended, printed };
}

export const startNode = (args, options) => start(process.execPath, args, options);

export const loomwright = (args, options) => startNode([BIN, ...args], options).ended;

export const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;
