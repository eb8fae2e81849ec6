/** What is being read or prepared to take the current project's place. There is one such attempt at a time. */

import { dismissFailure } from "../platform/notices.js";
import { owned } from "../platform/owned.js";

/** `progress` runs from 0 to 1. */
const [loading, setLoading] = owned<{ label: string; progress?: number } | undefined>(undefined);

export { loading };

let attempt: AbortController | undefined;

export const isAttempting = (): boolean => attempt !== undefined;

/** Gives up any attempt before it. With no label it shows no progress, and leaves any error up. */
export function startAttempt(label?: string): AbortSignal {
  attempt?.abort();
  attempt = new AbortController();
  if (label !== undefined) dismissFailure();
  setLoading(label === undefined ? undefined : { label });
  return attempt.signal;
}

export function showProgress(of: AbortSignal, label: string, progress: number): void {
  if (of === attempt?.signal) setLoading({ label, progress });
}

/** The attempt goes on, but waits for the user. */
export const hideProgress = (): void => setLoading(undefined);

export function completeAttempt(): void {
  attempt = undefined;
  setLoading(undefined);
}

/** Gives up what is being opened, and carries on with what the page has. */
export function cancelAttempt(): void {
  attempt?.abort();
  completeAttempt();
}
