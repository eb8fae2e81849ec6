/** Running other programs. These scripts start before `npm ci`, so they import nothing but Node's modules. */

import { spawn } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { availableParallelism, constants as osConstants, setPriority } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");

export const cores = availableParallelism();

/** A failure whose message says it all, so it needs no stack trace. */
export class StepError extends Error {}

/**
 * @typedef {object} RunOptions
 * @property {NodeJS.ProcessEnv} [env] Added to this process's own.
 * @property {(text: string) => void} [log] Takes the output, which otherwise goes to the terminal.
 * @property {boolean} [yields] It gets only the processor time that others leave.
 */

/**
 * @param {string} program
 * @returns {string | undefined}
 */
export function findOnPath(program) {
  const paths = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, program));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * Runs a command in the project's root.
 * @param {string[]} command
 * @param {RunOptions} [options]
 * @returns {Promise<number>} Its exit status.
 */
export function statusOf([program = "", ...args], { env, log, yields } = {}) {
  return new Promise((resolveStatus, reject) => {
    const child = spawn(program, args, {
      cwd: root,
      env: { ...process.env, ...env },
      // Standard output stays clean for the caller's own, such as that of `npm pack --json`.
      stdio: log ? ["ignore", "pipe", "pipe"] : ["inherit", process.stderr, "inherit"],
    });
    if (yields && child.pid) setPriority(child.pid, osConstants.priority.PRIORITY_LOW);
    if (log) for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", log);
    child.on("error", (error) => reject(new StepError(`${program} could not be run: ${error.message}`)));
    child.on("close", (status) => resolveStatus(status ?? 1));
  });
}

/**
 * Runs a command that must succeed.
 * @param {string[]} command
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export async function run(command, options) {
  const status = await statusOf(command, options);
  if (status !== 0) throw new StepError(`\`${command.slice(0, 4).join(" ")}\` ended with status ${status}.`);
}

/**
 * The command for a tool from `node_modules`.
 * @param {string} name
 * @param {string[]} args
 * @returns {string[]}
 */
export function nodeTool(name, ...args) {
  return [process.execPath, join("node_modules/.bin", name), ...args];
}

/**
 * Runs a script's body, and ends a `StepError` with its message alone.
 * @param {() => Promise<void>} body
 * @returns {Promise<void>}
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
