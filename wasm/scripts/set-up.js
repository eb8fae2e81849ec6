import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeSchemaSources } from "./schema.js";
import { root, run, StepError } from "./shell.js";
import { ensureTools } from "./system-tools.js";

/** @type {import("./system-tools.js").ToolName[]} */
export const BUILD_TOOLS = ["emscripten", "cmake", "ninja", "json"];

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")).packages : {};
}

/** @returns {boolean} */
function modulesMatchLock() {
  const installed = lockedPackages("node_modules/.package-lock.json");
  return Object.entries(lockedPackages("package-lock.json")).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/**
 * Installs the npm packages and those of the system's tools that are missing, and writes the scene's types.
 * @param {import("./system-tools.js").ToolName[]} tools
 * @returns {Promise<void>}
 */
export async function setUp(tools) {
  if (process.platform === "win32") throw new StepError("On Windows, build Loomwright inside WSL.");
  if (!process.getBuiltinModule)
    throw new StepError(`Node 20.19 or later is needed, not ${process.version}.`);
  await ensureTools(tools);
  writeSchemaSources();
  if (modulesMatchLock()) return;
  console.error("Installing the npm packages");
  await run(["npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
