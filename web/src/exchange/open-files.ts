import { fail } from "../platform/notices.js";

/** The readers load with the first file. */
export function openFiles(files: File[]): void {
  if (files.length > 0) import("./importing.js").then(({ takeFiles }) => takeFiles(files), fail);
}
