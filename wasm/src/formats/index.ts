/** Other tools' files as scenes. It needs no engine and no DOM, and loads each parser when it is first used. */

import { inputError, LoomwrightError, toFailure } from "../error.js";
import { checkFileSize } from "../limits.js";
import type { Diagnostic } from "../result.js";
import { decodeText } from "../text.js";
import { mergeScenes } from "./merge.js";
import { readSceneJson } from "./scene-json.js";
import type { Imported, InputFile } from "./types.js";

export { decodeText } from "../text.js";
export { sceneText } from "./scene-text.js";
export type { Imported, InputFile } from "./types.js";

interface TextFormat {
  /** Matches the start of such a file, whatever its name. */
  start: RegExp;
  read(text: string): Imported | Promise<Imported>;
}

const TEXT_FORMATS: TextFormat[] = [
  // JSON behind a comment or a code fence is broken, and its reader says where.
  { start: /^\s*([{[]|\/[/*]|```json)/, read: readSceneJson },
  { start: /^\s*</, read: async (text) => (await import("./kbl/index.js")).readKbl(text) },
];

async function importFile({ bytes }: InputFile): Promise<Imported> {
  checkFileSize(bytes.length);
  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw inputError("The file is empty.");
  const format = TEXT_FORMATS.find(({ start }) => start.test(text));
  if (!format) throw inputError("This is neither a scene (JSON) nor a KBL harness (XML).");
  return format.read(text);
}

/**
 * Reads scene and KBL files, told apart by content, into one scene in the first file's unit.
 * Messages start with the file's name. `Engine.inspect` validates the scene in full.
 */
export async function importFiles(files: readonly InputFile[]): Promise<Imported> {
  let whole: Imported | undefined;
  for (const file of files) {
    const named = <Note extends Diagnostic>(note: Note): Note => ({
      ...note,
      message: `${file.name}: ${note.message}`,
    });
    try {
      const part = await importFile(file);
      const merged = whole ? mergeScenes(whole.scene, part.scene) : { scene: part.scene, warnings: [] };
      const warnings = [...part.warnings, ...merged.warnings].map(named);
      whole = { scene: merged.scene, warnings: [...(whole?.warnings ?? []), ...warnings] };
    } catch (error) {
      throw new LoomwrightError(named(toFailure(error)));
    }
  }
  if (!whole) throw inputError("There is no file to import.");
  return whole;
}
