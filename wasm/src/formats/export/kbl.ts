import type { Detail } from "../../detail.js";
import { inputError } from "../../error.js";
import type { Candidate } from "../../result.js";
import type { Scene } from "../../scene.js";
import type { ExportOptions } from "./harness.js";

export function kbl(
  _scene: Scene,
  _candidate: Candidate,
  _detail?: Detail,
  _options?: ExportOptions,
): string {
  throw inputError("This format can't be written yet.");
}
