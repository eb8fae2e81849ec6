/** A browser that blocks a worker's script may never say so. */
const START_TIMEOUT_MS = 20_000;

/**
 * Waits for `start` and for each worker that it creates to report in. If one fails, all are ended.
 * Emscripten creates them itself and tells of neither in every version, so they are watched from their constructor.
 */
export async function withWorkersStarted<Value>(start: () => Promise<Value>): Promise<Value> {
  const PlainWorker = Worker;
  const workers: Worker[] = [];
  const reports: Promise<unknown>[] = [];
  const watching = new AbortController();
  let fail: (reason: unknown) => void = () => {};
  const failure = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const onError = (event: Event): void => {
    event.preventDefault();
    // Emscripten's own listener would throw, which ends the whole engine.
    event.stopImmediatePropagation();
    fail(event);
  };
  globalThis.Worker = class extends PlainWorker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      workers.push(this);
      reports.push(new Promise((resolve) => this.addEventListener("message", resolve, { once: true })));
      this.addEventListener("error", onError, { signal: watching.signal });
    }
  };
  const timer = setTimeout(fail, START_TIMEOUT_MS);
  try {
    const value = await Promise.race([start(), failure]);
    await Promise.race([Promise.all(reports), failure]);
    watching.abort();
    return value;
  } catch (error) {
    for (const worker of workers) worker.terminate();
    throw error;
  } finally {
    clearTimeout(timer);
    globalThis.Worker = PlainWorker;
  }
}
