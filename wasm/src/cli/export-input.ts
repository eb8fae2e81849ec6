import type { Engine } from "../api.js";
import type { Detail } from "../detail.js";
import { inputError, toFailure } from "../error.js";
import { importFiles } from "../formats/index.js";
import type { Candidate, Result } from "../result.js";
import type { Scene } from "../scene.js";
import { decodeText } from "../text.js";
import type { Arguments } from "./command.js";
import { displayName, inFile, readInput } from "./files.js";
import { clearProgress, finishingProgress } from "./terminal.js";

/** A scene or a KBL harness, validated. */
export async function readScene(engine: Engine, path: string): Promise<Scene> {
  const { scene } = await importFiles([{ name: displayName(path), bytes: await readInput(path) }]);
  await engine.inspect(scene).catch((error) => {
    throw inFile(path, error);
  });
  return scene;
}

const isPath = (points: unknown): boolean =>
  Array.isArray(points) &&
  points.length > 0 &&
  points.every((point) => Array.isArray(point) && point.length === 3 && point.every(Number.isFinite));

function parseResult(text: string): Result {
  let result: Partial<Result> | null;
  try {
    result = JSON.parse(text);
  } catch {
    throw inputError("This is not a result of `loomwright route`: it isn't valid JSON.");
  }
  if (!Array.isArray(result?.candidates) || result.candidates.length === 0)
    throw inputError("This is not a result of `loomwright route`: it has no candidates.");
  return result as Result;
}

/** The one that `--candidate` names, or the one that was held in the page, or the best at the result's middle weight. */
export async function readCandidate(path: string, args: Arguments): Promise<Candidate> {
  const bytes = await readInput(path);
  try {
    const { candidates, weights, grid, held } = parseResult(decodeText(bytes));
    const index =
      args.wholeNumber("candidate", 0, candidates.length - 1) ??
      held ??
      weights?.[weights.length >> 1]?.best ??
      0;
    const candidate = candidates[index];
    if (!candidate?.routes || !Object.values(candidate.routes).every(isPath))
      throw inputError(`candidates[${index}] needs "routes" that are lists of [x, y, z].`);
    return { grid, ...candidate };
  } catch (error) {
    throw inFile(path, error);
  }
}

export function sceneAndResult(command: string, args: Arguments): [scene: string, result: string] {
  const [scenePath, resultPath, extra] = args.files;
  if (scenePath === undefined || resultPath === undefined)
    throw inputError(`Name a scene and its result: loomwright ${command} SCENE RESULT.`);
  if (extra !== undefined)
    throw inputError(`${command} takes two files, but "${extra}" follows "${resultPath}".`);
  if (scenePath === "-" && resultPath === "-") throw inputError("Only one file can be standard input.");
  return [scenePath, resultPath];
}

/** An error names the file that is at fault. */
export function finish(
  engine: Engine,
  scene: Scene,
  candidate: Candidate,
  [scenePath, resultPath]: [string, string],
  equilibrium = true,
): Promise<Detail> {
  return engine
    .detail(scene, candidate, { equilibrium, onProgress: finishingProgress })
    .finally(clearProgress)
    .catch((error) => {
      throw inFile(toFailure(error).place?.startsWith("routes") ? resultPath : scenePath, error);
    });
}
