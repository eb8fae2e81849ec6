import type { Engine, RouteOptions } from "../api.js";
import { inputError, LoomwrightError, toFailure } from "../error.js";
import { LIMITS } from "../limits.js";
import type { Result } from "../result.js";
import type { Scene } from "../scene.js";
import { changeLines, lockedLines, middleNetwork, readEarlier } from "./changes.js";
import type { Arguments, Command } from "./command.js";
import { comparison } from "./comparison.js";
import { inFile, prepareOutput } from "./files.js";
import { listedWithin, USUAL_RESULT_MEGABYTES } from "./listing.js";
import { localEngine } from "./local-engine.js";
import { isSteinerFile, readProblem } from "./problem-file.js";
import { flagAt, SOLVER_FLAGS, solverOptions } from "./solver-flags.js";
import { brokenRules, limitLines, progressLine, summary } from "./summary.js";
import { clearProgress, say, showProgress, showsProgress, warn } from "./terminal.js";

const INTERRUPTED = 130;

function explain(path: string, error: unknown): LoomwrightError {
  const failure = toFailure(error);
  const flag = flagAt(failure.place);
  return flag
    ? new LoomwrightError({ ...failure, message: `${flag}: ${failure.message}` })
    : inFile(path, error);
}

function solveText(
  engine: Engine,
  path: string,
  text: string,
  options: RouteOptions<unknown>,
): Promise<Result<unknown>> {
  return isSteinerFile(path, text) ? engine.routeSteiner(text, options) : engine.route(text, options);
}

/** Whoever asks for a number of candidates gets them all. */
function resultMegabytes(args: Arguments): number {
  const given = args.number("result-size");
  if (given !== undefined && given < 0) throw inputError(`--result-size needs 0 or more, not ${given}.`);
  return given ?? (args.text("candidates") ? Number.POSITIVE_INFINITY : USUAL_RESULT_MEGABYTES);
}

async function run(args: Arguments): Promise<number> {
  const [path, extra] = args.files;
  if (path === undefined) throw inputError("Name the scene to route: loomwright route SCENE.");
  if (extra !== undefined) throw inputError(`route takes one file, but "${extra}" follows "${path}".`);
  const options = solverOptions(args);
  const threads = args.wholeNumber("threads", 1, LIMITS.threads);
  const megabytes = resultMegabytes(args);
  const write = prepareOutput(args.text("out"), [path]);
  // It loads, and its threads start, while the file is read.
  const engine = localEngine(threads);
  const text = await readProblem(path);
  const against = args.text("against");
  const before = against === undefined ? undefined : await readEarlier(against, "routed");

  // After the first Ctrl-C the default is back, so a second one ends the process at once.
  const interrupt = new AbortController();
  process.once("SIGINT", () => interrupt.abort());
  let result: Result<unknown>;
  try {
    result = await solveText(engine, path, text, {
      ...options,
      startedAt: performance.timeOrigin,
      stopSignal: interrupt.signal,
      onProgress: showsProgress ? (snapshot) => showProgress(progressLine(snapshot)) : undefined,
    });
  } catch (error) {
    throw explain(path, error);
  }
  clearProgress();
  warn(result.warnings);
  if (result.candidates.length === 0 && interrupt.signal.aborted) {
    say("Interrupted before the first routing, so nothing was written.");
    return INTERRUPTED;
  }
  result = listedWithin(result, megabytes);
  await write(`${JSON.stringify(result)}\n`);
  if (!args.text("quiet")) say(summary(result, engine.threads, performance.now() / 1000));
  if (!args.text("quiet")) for (const line of limitLines(result, options.effort)) say(line);
  if (!args.text("quiet")) for (const line of comparison(text, result)) say(line);
  // Most scenes have no locks, and a large one is slow to parse.
  const needsScene = !isSteinerFile(path, text) && (before || text.includes('"locks"'));
  const scene = needsScene ? (JSON.parse(text) as Scene) : undefined;
  if (scene && !args.text("quiet")) for (const line of lockedLines(scene)) say(line);
  const after = middleNetwork(result);
  if (before && after) say(changeLines(before, after, scene?.units).join("\n"));
  warn(brokenRules(result));
  return interrupt.signal.aborted ? INTERRUPTED : 0;
}

export const command: Command = {
  usage: "SCENE [OPTIONS]",
  description: `Routes a scene (JSON), a KBL harness or a Steiner tree file (.stp, .gr), and writes the result as JSON.
SCENE may be - for standard input. Ctrl-C stops early, and writes the best so far.`,
  flags: {
    out: { value: "FILE", help: "Where to write the result (default: standard output)" },
    threads: { value: "N", help: "Default: one for each core, 8 at most" },
    against: { value: "RESULT", help: "Say what changed since this earlier result, at the middle weight" },
    "result-size": {
      value: "MB",
      help: `List no more candidates than fit, but each weight's best (default ${USUAL_RESULT_MEGABYTES})`,
    },
    quiet: { help: "Print no summary" },
    ...SOLVER_FLAGS,
  },
  run,
};
