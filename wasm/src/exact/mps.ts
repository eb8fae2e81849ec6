import type { CoreModule } from "../core-module.js";
import { coreInput } from "../engine/input.js";
import type { MpsRequest } from "../engine/protocol.js";
import { valueOfReply } from "../engine/reply.js";

/** The core hands the file over in pieces, since it can be larger than the core's memory has room for. */
export function writeMps(core: CoreModule, { input, bundleWeight }: MpsRequest): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  valueOfReply(core.exportMps(coreInput(input), bundleWeight, (piece) => pieces.push(piece)));
  const file = new Uint8Array(pieces.reduce((bytes, piece) => bytes + piece.length, 0));
  let written = 0;
  for (const piece of pieces) {
    file.set(piece, written);
    written += piece.length;
  }
  return file;
}
