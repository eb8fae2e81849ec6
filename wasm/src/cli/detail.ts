import type { Detail } from "../detail.js";
import { LIMITS } from "../limits.js";
import type { Scene } from "../scene.js";
import { changeLines, lockedLines, readEarlier } from "./changes.js";
import type { Arguments, Command } from "./command.js";
import { finish, readCandidate, readScene, sceneAndResult } from "./export-input.js";
import { prepareOutput } from "./files.js";
import { localEngine } from "./local-engine.js";
import { count } from "./summary.js";
import { say } from "./terminal.js";

const MOST_LISTED = 10;

function summary(
  { bundles, totals, units, violations, warnings, splices = [], pieces = [], ducts = [] }: Detail,
  scene: Scene,
): string {
  const length = (value: number): string => `${Number(value.toPrecision(5))} ${units}`;
  const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;
  const ductName = (index: number): string => {
    const id = scene.objects?.[index]?.id;
    return id === undefined ? `objects[${index}]` : `"${id}"`;
  };
  const sag = totals.sag === undefined ? "" : `, sagging by up to ${length(totals.sag)}`;
  const listed = (notes: { message: string }[]): string[] => [
    ...notes.slice(0, MOST_LISTED).map(({ message }) => `  ${message}`),
    ...(notes.length > MOST_LISTED ? ["  The output lists the rest."] : []),
  ];
  return [
    `${count(bundles.length, "bundle")} with ${count(totals.clips, "clip")} and ${length(totals.cableLength)} of cable${sag}.`,
    `That is ${totals.stretch.toFixed(2)} times the routed cable. It has ${count(totals.loops, "closed loop")}.`,
    ...(pieces.length > 0
      ? [`Its nets have ${count(pieces.length, "piece")} and ${count(splices.length, "splice")}.`]
      : []),
    ...ducts.map(
      ({ object, fill, limit }) =>
        `The duct ${ductName(object)} is ${percent(fill)} full, and may be ${percent(limit)}.`,
    ),
    ...(warnings.length > 0 ? [`${count(warnings.length, "cable")} grew by more than a third:`] : []),
    ...listed(warnings),
    violations.length === 0 ? "No rule is broken." : `${count(violations.length, "violation")}:`,
    ...listed(violations),
  ].join("\n");
}

async function run(args: Arguments): Promise<number> {
  const [scenePath, resultPath] = sceneAndResult("detail", args);
  const against = args.text("against");
  const write = prepareOutput(args.text("out"), [scenePath, resultPath]);
  const engine = localEngine(args.wholeNumber("threads", 1, LIMITS.threads));
  const scene = await readScene(engine, scenePath);
  const candidate = await readCandidate(resultPath, args);
  const before = against === undefined ? undefined : await readEarlier(against, "finished");
  const detail = await finish(engine, scene, candidate, [scenePath, resultPath], !args.text("no-sag"));
  await write(`${JSON.stringify(detail)}\n`);
  if (!args.text("quiet")) say([summary(detail, scene), ...lockedLines(scene)].join("\n"));
  if (before) say(changeLines(before, detail, detail.units).join("\n"));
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
    against: { value: "FILE", help: "Say what changed since this earlier output of detail" },
    "no-sag": { help: "Skip the equilibrium" },
    threads: { value: "N", help: "Default: one for each core, 8 at most" },
    quiet: { help: "Print no summary" },
  },
  run,
};
