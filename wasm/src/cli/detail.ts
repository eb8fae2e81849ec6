import type { Detail } from "../detail.js";
import { inputError, toFailure } from "../error.js";
import { LIMITS } from "../limits.js";
import type { Arguments, Command } from "./command.js";
import { readCandidate, readScene } from "./export-input.js";
import { inFile, prepareOutput } from "./files.js";
import { localEngine } from "./local-engine.js";
import { count } from "./summary.js";
import { clearProgress, finishingProgress, say } from "./terminal.js";

const MOST_LISTED = 10;

function summary({ bundles, totals, units, violations, warnings }: Detail): string {
  const length = (value: number): string => `${Number(value.toPrecision(5))} ${units}`;
  const sag = totals.sag === undefined ? "" : `, sagging by up to ${length(totals.sag)}`;
  const listed = (notes: { message: string }[]): string[] => [
    ...notes.slice(0, MOST_LISTED).map(({ message }) => `  ${message}`),
    ...(notes.length > MOST_LISTED ? ["  The output lists the rest."] : []),
  ];
  return [
    `${count(bundles.length, "bundle")} with ${count(totals.clips, "clip")} and ${length(totals.cableLength)} of cable${sag}.`,
    `That is ${totals.stretch.toFixed(2)} times the routed cable. It has ${count(totals.loops, "closed loop")}.`,
    ...(warnings.length > 0 ? [`${count(warnings.length, "cable")} grew by more than a third:`] : []),
    ...listed(warnings),
    violations.length === 0 ? "No rule is broken." : `${count(violations.length, "violation")}:`,
    ...listed(violations),
  ].join("\n");
}

async function run(args: Arguments): Promise<number> {
  const [scenePath, resultPath, extra] = args.files;
  if (scenePath === undefined || resultPath === undefined) {
    throw inputError("Name a scene and its result: loomwright detail SCENE RESULT.");
  }
  if (extra !== undefined)
    throw inputError(`detail takes two files, but "${extra}" follows "${resultPath}".`);
  if (scenePath === "-" && resultPath === "-") throw inputError("Only one file can be standard input.");
  const write = prepareOutput(args.text("out"), [scenePath, resultPath]);
  const engine = localEngine(args.wholeNumber("threads", 1, LIMITS.threads));
  const scene = await readScene(engine, scenePath);
  const candidate = await readCandidate(resultPath, args);
  const detail = await engine
    .detail(scene, candidate, { equilibrium: !args.text("no-sag"), onProgress: finishingProgress })
    .finally(clearProgress)
    .catch((error) => {
      throw inFile(toFailure(error).place?.startsWith("routes") ? resultPath : scenePath, error);
    });
  await write(`${JSON.stringify(detail)}\n`);
  if (!args.text("quiet")) say(summary(detail));
  return 0;
}

export const command: Command = {
  usage: "SCENE RESULT [OPTIONS]",
  description: `Finishes a candidate of \`loomwright route\`, and writes it as JSON: smooth bundles, clips, their rest under
gravity, a formboard, and every rule that is still broken. Either file may be - for standard input.`,
  flags: {
    candidate: {
      value: "N",
      help: "Index into the result's candidates (default: the held one, or the best at its middle weight)",
    },
    out: { value: "FILE", help: "Where to write the harness (default: standard output)" },
    "no-sag": { help: "Skip the equilibrium" },
    threads: { value: "N", help: "Default: one for each core, 8 at most" },
    quiet: { help: "Print no summary" },
  },
  run,
};
