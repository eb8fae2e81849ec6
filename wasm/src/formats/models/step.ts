/// <reference path="./decoders.d.ts" />

import loadOcct, { type OcctResult } from "occt-import-js";
import { inputError } from "../../error.js";
import type { Notes } from "../notes.js";
import { type LengthUnit, namedUnit } from "../units.js";
import { IDENTITY, Instances, type Model } from "./model.js";

/** Chords stray from a surface by a thousandth of the model's size at most. */
const MESHING = {
  linearUnit: "millimeter",
  linearDeflectionType: "bounding_box_ratio",
  linearDeflection: 0.001,
  angularDeflection: 0.5,
};

/** For the report only: Open CASCADE converts each part from its own. */
function statedUnit(text: string): LengthUnit | undefined {
  const assigned = /GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\s*\(([^)]*)/.exec(text)?.[1]?.match(/#\d+/g) ?? [];
  for (const id of assigned.slice(0, 8)) {
    const entity = new RegExp(`${id}\\s*=([^;]*)`).exec(text)?.[1] ?? "";
    const [, name, prefix = ""] =
      /CONVERSION_BASED_UNIT\s*\(\s*'(\w+)|SI_UNIT\s*\(\s*(?:\.(\w+)\.|\$)\s*,\s*\.METRE/.exec(entity) ?? [];
    if (entity.includes("LENGTH_UNIT")) return namedUnit(name ?? `${prefix}metre`);
  }
  return undefined;
}

export async function readStep(text: string, notes: Notes): Promise<Model> {
  if (!/END-ISO-10303-21/i.test(text.slice(-4096)))
    throw inputError("The STEP file is cut short: it lacks its last line.");
  // It reports on standard output, which may be where the scene goes.
  let complaint = "";
  const print = (line: string): void => {
    if (/ERR/.test(line)) complaint ||= line.replace(/\p{Cc}\[[\d;]*m|\*+|ERR StepFile ?:/gu, "").trim();
  };
  const occt = await loadOcct({ print, printErr: print });
  let result: OcctResult = { success: false };
  try {
    result = occt.ReadStepFile(new TextEncoder().encode(text.trimStart()), MESHING);
  } catch {
    complaint ||= "it is damaged, or too large for the memory that there is";
  }
  if (!result.success) throw inputError(`The STEP file can't be read${complaint ? `: ${complaint}` : ""}.`);
  if (complaint) notes.add("The STEP file has faults, so check that the model is whole", complaint);
  const external = /\bDOCUMENT_FILE\s*\(\s*'([^']+\.ste?p)'/i.exec(text)?.[1];
  if (external) {
    const advice = "The assembly keeps parts in other files. Export it as one file";
    if (!result.meshes?.length) throw inputError(`${advice}: it refers to "${external}".`);
    notes.add(advice, `"${external}" is left out`);
  }
  const unit = statedUnit(text) ?? { symbol: "mm", millimetres: 1 };
  const transform = IDENTITY.map((value) => value / unit.millimetres);
  const instances = new Instances();
  for (const { name, attributes, index, brep_faces: faces } of result.meshes ?? []) {
    if (faces.some(({ first, last }) => last < first))
      notes.add("Some faces of these parts give no triangles, and may leave holes", name || "the model");
    instances.add({ name, vertices: attributes.position.array, triangles: index.array, transform });
  }
  return { format: "STEP", parts: instances.parts, unit };
}
