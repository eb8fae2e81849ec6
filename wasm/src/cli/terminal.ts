/** Standard error: messages, and on a terminal a progress line below them. */

import type { Diagnostic } from "../result.js";

const CLEAR_LINE = "\r\x1b[K";

export const showsProgress: boolean = process.stderr.isTTY === true && process.env.TERM !== "dumb";

let progressShown = false;

export function showProgress(line: string): void {
  progressShown = true;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function finishingProgress(fraction: number): void {
  if (showsProgress) showProgress(`finishing, ${Math.floor(100 * fraction)}%`);
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** Messages quote users' ids, whose control characters must not steer the terminal. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${message.replace(/(?!\n)\p{Cc}/gu, "\ufffd")}\n`);
}

export function warn(warnings: readonly Diagnostic[]): void {
  for (const { message } of warnings) say(`Warning: ${message}`);
}
