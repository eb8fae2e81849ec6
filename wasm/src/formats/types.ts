import type { Diagnostic } from "../result.js";
import type { Scene } from "../scene.js";

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface Imported {
  scene: Scene;
  /** What was assumed, renamed or left out. */
  warnings: Diagnostic[];
}
