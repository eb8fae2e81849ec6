import type { Detail } from "../../detail.js";
import { inputError } from "../../error.js";
import type { Candidate } from "../../result.js";
import type { Scene } from "../../scene.js";
import type { ExportOptions } from "./harness.js";

export function glb(
  _scene: Scene,
  _candidate: Candidate,
  _detail?: Detail,
  _options?: ExportOptions,
): Uint8Array<ArrayBuffer> {
  throw inputError("This format can't be written yet.");
}
