import { inputError } from "../error.js";
import { type InputFile, importFiles, sceneText } from "../formats/index.js";
import type { Arguments, Command } from "./command.js";
import { displayName, inFile, prepareOutput, readInput } from "./files.js";
import { localEngine } from "./local-engine.js";
import { count } from "./summary.js";
import { say, warn } from "./terminal.js";

async function run(args: Arguments): Promise<number> {
  if (args.files.length === 0) throw inputError("Name the files to import: loomwright import FILE...");
  // A scene may be replaced by itself with more in it. No other kind of input would survive that.
  const write = prepareOutput(
    args.text("out"),
    args.files.filter((path) => !/\.json$/i.test(path)),
  );
  const files: InputFile[] = [];
  for (const path of args.files) files.push({ name: displayName(path), bytes: await readInput(path) });
  const { scene, warnings } = await importFiles(files);
  const report = await localEngine(1)
    .inspect(scene)
    .catch((error) => {
      throw inFile(args.files.map(displayName).join(" + "), error);
    });
  warn([...warnings, ...report.warnings]);
  await write(sceneText(scene));
  const parts = [count(scene.connectors.length, "connector"), count(scene.cables.length, "cable")];
  if (scene.objects?.length) parts.push(count(scene.objects.length, "object"));
  const unplaced = scene.connectors.filter(({ position }) => position === null).length;
  say(
    `Imported ${parts.join(", ")}.${unplaced > 0 ? ` Place ${count(unplaced, "connector")} before routing.` : ""}`,
  );
  return 0;
}

export const command: Command = {
  usage: "FILE... [--out SCENE]",
  description: `Reads KBL 2.3 and 2.4 harnesses and scenes, told apart by their content, and writes one scene.
FILE may be - for standard input.`,
  flags: { out: { value: "SCENE", help: "Where to write the scene (default: standard output)" } },
  run,
};
