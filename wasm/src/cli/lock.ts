import { toFailure } from "../error.js";
import { sceneText } from "../formats/index.js";
import { LIMITS } from "../limits.js";
import { lockScene } from "../locks/lock-scene.js";
import type { Scene } from "../scene.js";
import { routeIdsOf } from "../wires.js";
import { lockedLines } from "./changes.js";
import type { Arguments, Command } from "./command.js";
import { finish, readCandidate, readScene, sceneAndResult } from "./export-input.js";
import { inFile, prepareOutput } from "./files.js";
import { localEngine } from "./local-engine.js";
import { count } from "./summary.js";
import { say, warn } from "./terminal.js";

/** An id may hold a comma itself. */
function idsIn(list: string | undefined, scene: Scene): string[] | undefined {
  if (list !== undefined && routeIdsOf(scene).includes(list)) return [list];
  return list?.split(",").map((id) => id.trim());
}

async function run(args: Arguments): Promise<number> {
  const [scenePath, resultPath] = sceneAndResult("lock", args);
  // A scene may be replaced by itself with locks in it. A KBL file wouldn't survive that.
  const write = prepareOutput(
    args.text("out"),
    /\.json$/i.test(scenePath) ? [resultPath] : [scenePath, resultPath],
  );
  const engine = localEngine(args.wholeNumber("threads", 1, LIMITS.threads));
  const scene = await readScene(engine, scenePath);
  const candidate = await readCandidate(resultPath, args);
  const detail = await finish(engine, scene, candidate, [scenePath, resultPath], false);
  let locked: Scene;
  try {
    locked = lockScene(scene, detail, {
      cables: idsIn(args.text("cables"), scene),
      bundles: idsIn(args.text("bundles"), scene),
    });
  } catch (error) {
    throw inFile(toFailure(error).place === "bundles" ? resultPath : scenePath, error);
  }
  await write(sceneText(locked));
  if (detail.violations.length > 0) {
    const violations = count(detail.violations.length, "violation");
    warn([
      { message: `The finished harness has ${violations} of its rules, which \`loomwright detail\` lists.` },
    ]);
  }
  for (const line of lockedLines(locked)) say(line);
  return 0;
}

export const command: Command = {
  usage: "SCENE RESULT [OPTIONS]",
  description: `Finishes a candidate of \`loomwright route\`, and writes the scene with its bundles locked, so that later routing
keeps them. New cables may join them, and a cable whose connector has moved is routed anew near that.`,
  flags: {
    candidate: {
      value: "N",
      help: "Index into the result's candidates (default: the held one, or the best at its middle weight)",
    },
    cables: { value: "W1,W2", help: "Lock only these cables or nets (default: all)" },
    bundles: { value: "B1,B2", help: "Lock only these bundles, as `loomwright detail` names them" },
    out: { value: "SCENE", help: "Where to write the scene (default: standard output)" },
    threads: { value: "N", help: "Default: one for each core, 8 at most" },
  },
  run,
};
