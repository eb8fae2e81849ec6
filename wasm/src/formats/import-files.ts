import { inputError, LoomwrightError, toFailure } from "../error.js";
import type { Diagnostic } from "../result.js";
import type { Scene } from "../scene.js";
import { mergeScenes } from "./merge.js";
import { Notes } from "./notes.js";
import { readFile } from "./read-file.js";
import { mapTable, unknownColumns } from "./tables/mapping.js";
import { addPlaces } from "./tables/places.js";
import { UnknownColumnsError } from "./tables/table.js";
import { addWires } from "./tables/wires.js";
import type { Imported, ImportOptions, InputFile } from "./types.js";
import { millimetresPer } from "./units.js";

export async function importFiles(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<Imported> {
  if (files.length === 0) throw inputError("There is no file to import.");
  let scene: Scene | undefined = options.base;
  const warnings: Diagnostic[] = [];
  for (const [index, file] of files.entries()) {
    options.onProgress?.({ file: file.name, fraction: index / files.length });
    const named = <Note extends Diagnostic>(note: Note): Note => ({
      ...note,
      message: `${file.name}: ${note.message}`,
    });
    try {
      const content = await readFile(file);
      if ("scene" in content) {
        const merged = scene ? mergeScenes(scene, content.scene) : { scene: content.scene, warnings: [] };
        scene = merged.scene;
        warnings.push(...[...content.warnings, ...merged.warnings].map(named));
        continue;
      }
      for (const table of content.tables) {
        const mapped = mapTable(table, file.name, [options.mapping ?? []].flat());
        if (!mapped) throw unknownColumns(table, file.name);
        const notes = new Notes();
        scene ??= { version: 1, units: "mm", connectors: [], cables: [] };
        scene =
          mapped.kind === "wires"
            ? addWires(scene, mapped, notes)
            : addPlaces(scene, mapped, millimetresPer(scene.units ?? "mm"), notes);
        warnings.push(...notes.warnings().map(named));
      }
    } catch (error) {
      const failure = named(toFailure(error));
      throw error instanceof UnknownColumnsError
        ? new UnknownColumnsError(failure.message, error.table)
        : new LoomwrightError(failure);
    }
  }
  return { scene: scene as Scene, warnings, models: [] };
}
