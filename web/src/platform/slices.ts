const MILLISECONDS_PER_SLICE = 30;

/** For long work on the page's thread: await the returned function often, and it gives way when a slice is up. */
export function timeSlices(): () => Promise<void> {
  let start = performance.now();
  return async () => {
    if (performance.now() - start < MILLISECONDS_PER_SLICE) return;
    await new Promise((resolve) => setTimeout(resolve));
    start = performance.now();
  };
}
