const RELOADED = "loomwright.reloadedForThreads";
const PATIENCE_MILLISECONDS = 3000;

const wait = (milliseconds: number) =>
  new Promise<false>((resolve) => setTimeout(resolve, milliseconds, false));

/**
 * Makes threads possible where the host sends no isolation headers, by starting the service worker and
 * reloading under it, once at most. Returns when the page should start, with threads or without.
 */
export async function isolate(): Promise<void> {
  try {
    if (crossOriginIsolated) return sessionStorage.removeItem(RELOADED);
    // A frame is isolated only if all its ancestors are, which no reload can change.
    if (window.top !== window || sessionStorage.getItem(RELOADED)) return;
    const active = navigator.serviceWorker
      .register("./service-worker.js")
      .then((registration) => registration && navigator.serviceWorker.ready);
    if (!(await Promise.race([active, wait(PATIENCE_MILLISECONDS)]))) return;
    sessionStorage.setItem(RELOADED, "yes");
    location.reload();
    await wait(PATIENCE_MILLISECONDS);
  } catch {
    // Service workers or storage are missing or forbidden here. The page says that it runs on one thread.
  }
}
