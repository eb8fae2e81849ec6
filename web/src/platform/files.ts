import { LIMITS } from "loomwright";
import type { Imported } from "loomwright/formats";

/** Reads scene and KBL files in a worker of their own. */
export function readFiles(files: File[], signal: AbortSignal): Promise<Imported> {
  const huge = files.find((file) => file.size > LIMITS.fileBytes);
  if (huge) {
    return Promise.reject(
      new Error(`${huge.name}: The file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`),
    );
  }
  const worker = new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" });
  return new Promise<Imported>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = ({ data }: MessageEvent<{ imported?: Imported; failure?: string }>) =>
      data.imported ? resolve(data.imported) : reject(new Error(data.failure));
    worker.onerror = () =>
      reject(new Error("The file reader did not load. Check the connection and try again."));
    worker.postMessage(files);
  }).finally(() => worker.terminate());
}

export function download(name: string, value: unknown): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(value), "\n"], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
