import { inputError } from "../error.js";
import type { Arguments } from "./command.js";
import { inFile } from "./files.js";
import { localEngine } from "./local-engine.js";
import { isSteinerFile, readProblem } from "./problem-file.js";
import { parseWeights } from "./solver-flags.js";

export async function mps(args: Arguments): Promise<Uint8Array> {
  const [path, extra] = args.files;
  if (path === undefined || extra !== undefined)
    throw inputError("Name one scene and no result: loomwright export SCENE --format mps --weights 0.3.");
  const [bundleWeight, another] = parseWeights(args) ?? [];
  if (bundleWeight === undefined || another !== undefined || bundleWeight < 0 || bundleWeight > 1)
    throw inputError("--weights: an MPS file needs one bundle weight from 0 to 1, such as --weights 0.3.");
  const engine = localEngine(1);
  const text = await readProblem(path);
  try {
    return await engine.mps(text, { bundleWeight, steiner: isSteinerFile(path, text) });
  } catch (error) {
    throw inFile(path, error);
  }
}
