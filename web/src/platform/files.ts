import { LIMITS } from "loomwright";
import type { Imported } from "loomwright/formats";
import { timeSlices } from "./slices.js";

export interface ReadScene extends Imported {
  /** The scene as JSON, which is far quicker to hand to the solver than its objects. */
  text: Uint8Array<ArrayBuffer>;
}

/** Meshes travel apart from their scene, since cloning a million triangles would hold up the page. */
export interface ImportReply extends ReadScene {
  meshes: { index: number; vertices: Float64Array<ArrayBuffer>; triangles: Uint32Array<ArrayBuffer> }[];
}

const NUMBERS_AT_A_TIME = 50_000;

function askWorker(files: File[], signal: AbortSignal): Promise<ImportReply> {
  const worker = new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" });
  return new Promise<ImportReply>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = ({ data }: MessageEvent<ImportReply | string>) =>
      typeof data === "string" ? reject(new Error(data)) : resolve(data);
    worker.onerror = () =>
      reject(new Error("The file reader did not load. Check the connection and try again."));
    worker.postMessage(files);
  }).finally(() => worker.terminate());
}

/** Reads scene and KBL files in a worker of their own. */
export async function readFiles(files: File[], signal: AbortSignal): Promise<ReadScene> {
  const huge = files.find((file) => file.size > LIMITS.fileBytes);
  if (huge) throw new Error(`${huge.name}: The file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  const { meshes, ...read } = await askWorker(files, signal);
  const giveWay = timeSlices();
  for (const mesh of meshes) {
    const object = read.scene.objects?.[mesh.index];
    if (object?.shape !== "mesh") continue;
    for (const part of ["vertices", "triangles"] as const) {
      for (let start = 0; start < mesh[part].length; start += NUMBERS_AT_A_TIME) {
        for (const value of mesh[part].subarray(start, start + NUMBERS_AT_A_TIME)) object[part].push(value);
        await giveWay();
      }
    }
  }
  return read;
}

export function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
