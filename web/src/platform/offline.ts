/** The page's side of `service-worker.js`. */

import { isFramed, startServiceWorker } from "./isolation.js";

/** How much of this release is stored. "most" lacks the STEP reader or HiGHS. */
export type Kept = "whole" | "most" | "none";

/** The development server has none. */
const release = document.querySelector<HTMLMetaElement>('meta[name="release"]')?.content;

/** While a tab holds this lock, a newer release leaves its files in the store. */
export function holdRelease(): void {
  if (!release) return;
  const name = new URL(release, document.baseURI).href;
  navigator.locks?.request(name, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
}

/** A frame stores nothing, since its reader came for another site. */
export async function keepRelease(): Promise<Kept> {
  const worker = release && !isFramed && (await startServiceWorker().catch(() => null));
  if (!worker) return "none";
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ release, page: location.pathname, withLarge: !connection?.saveData }, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
  });
}

/** Browsers name only the address of a part that they couldn't fetch. */
export function explainMissingParts(): void {
  addEventListener("vite:preloadError", ({ payload }) => {
    if (/imported module|module script|preload CSS/i.test(payload.message))
      payload.message =
        "This part of the page did not load: there is no connection, or the site has been updated. Connect and reload the page.";
  });
}
