import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const CHILD = fileURLToPath(new URL("route-once.mjs", import.meta.url));

/**
 * Routes a file in a new process, so that seconds include start-up and memory is the whole process's peak.
 * `solving` is the seconds inside the core alone.
 * Besides the API's options: `threads`, `follow` to keep each snapshot's bounds in `trail`, and `stopAfter` seconds.
 */
export async function timedRoute(file, options) {
  const args = [CHILD, file, JSON.stringify({ threads: 2, ...options })];
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 });
  return JSON.parse(stdout);
}

export const rounded = (value, digits = 3) => Number(value.toPrecision(digits));

export const gapPercent = ({ lowerBound, upperBound }) => rounded(100 * (upperBound / lowerBound - 1));
