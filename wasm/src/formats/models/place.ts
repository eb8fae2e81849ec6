/** Turns a model upright, scales it, and adds it to a scene. */

import { inputError } from "../../error.js";
import { LIMITS } from "../../limits.js";
import type { Scene, SceneObject, Unit, Vec3 } from "../../scene.js";
import { clipField } from "../clip-field.js";
import type { ImportOptions, ModelReport, Origin, UpAxis } from "../types.js";
import { UniqueIds } from "../unique-ids.js";
import { millimetresPer } from "../units.js";
import { type Affine, checkTriangles, IDENTITY, type Model, type Part, triangleCount } from "./model.js";
import { type Box, boxOf, weld } from "./weld.js";

/** Rotations that bring each axis to z. */
const UPRIGHT: Record<UpAxis, Affine> = {
  x: [0, 0, 1, 0, 1, 0, -1, 0, 0, 0, 0, 0],
  y: [1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0],
  z: IDENTITY,
};
/** The size keeps this many digits, about all that a model's own single precision has. */
const DIGITS = 7;
const LARGEST_COORDINATE = 1e12;

const sizeOf = ({ min, max }: Box): Vec3 => max.map((most, axis) => most - (min[axis] ?? 0)) as Vec3;

/** Things that get a harness are 10 mm to 10 m long. CAD counts in mm, and tools for animation in cm. */
function guessUnit({ isArtwork }: Model, box: Box): Unit {
  const longest = Math.max(...sizeOf(box));
  if (longest < 10) return "m";
  return isArtwork && longest < 1000 ? "cm" : "mm";
}

/** Coordinates stay as they are, unless an OBJ plainly stands on the plane y = 0. */
function guessUp({ format }: Model, { min, max }: Box): UpAxis {
  const standsOnY = Math.abs(min[1]) <= 0.01 * max[1];
  const straddlesZ = Math.min(-min[2], max[2]) > 0.2 * (max[2] - min[2]);
  return format === "OBJ" && standsOnY && straddlesZ ? "y" : "z";
}

function origin(given: unknown, stated: unknown): Origin {
  if (given) return "given";
  return stated ? "stated" : "guessed";
}

/** Neighbours of one name are one part, as a glTF mesh has a piece for each material. */
function namedGroups(parts: Part[], stem: string): [name: string, parts: Part[]][] {
  const groups: [string, Part[]][] = [];
  for (const part of parts) {
    const last = groups.at(-1);
    const previous = last?.[1].at(-1);
    const continues =
      part.name && previous?.name === part.name && String(previous.transform) === String(part.transform);
    if (continues) last?.[1].push(part);
    else groups.push([part.name || stem, [part]]);
  }
  return groups;
}

/** A first model sets how far cables keep from it, and draws them towards it to be clipped. */
function startingSettings(scene: Scene, longest: number): Partial<Scene> {
  if (scene.objects?.length) return {};
  const unit = millimetresPer(scene.units ?? "mm");
  const rounded = (length: number): number => Number(length.toPrecision(1));
  const clearance = scene.clearance ?? rounded(Math.min(longest / 200, 10 / unit));
  return { clearance, field: scene.field ?? { clip: clipField({ ...scene, clearance }) } };
}

export function addModel(
  scene: Scene,
  model: Model,
  file: string,
  given: Pick<ImportOptions, "units" | "up" | "parts">,
): { scene: Scene; report: ModelReport } {
  const parts = model.parts.filter((part) => triangleCount(part) > 0);
  if (parts.length === 0) throw inputError(`The ${model.format} file has no triangles or surfaces.`);
  const kept = scene.objects ?? [];
  const meshes = kept.flatMap((object) => (object.shape === "mesh" && object.triangles ? [object] : []));
  checkTriangles([...parts, ...meshes].reduce((sum, mesh) => sum + triangleCount(mesh), 0));

  const ownBox = boxOf(parts, IDENTITY);
  const symbol = given.units ?? guessUnit(model, ownBox);
  const unit = (given.units ? undefined : model.unit) ?? { symbol, millimetres: millimetresPer(symbol) };
  const up = given.up ?? model.up ?? guessUp(model, ownBox);
  const transform = UPRIGHT[up].map(
    (value) => (value * unit.millimetres) / millimetresPer(scene.units ?? "mm"),
  );
  const box = boxOf([{ vertices: [...ownBox.min, ...ownBox.max, ...ownBox.max] }], transform);
  const longest = Math.max(...sizeOf(box));
  if (![...box.min, ...box.max].every((value) => Math.abs(value) < LARGEST_COORDINATE))
    throw inputError(`The model has coordinates past the limit of ${LARGEST_COORDINATE}.`);
  if (longest < 1e-6) throw inputError("The model has no size: all its triangles lie in one point.");
  const perUnit = 10 ** (DIGITS - Math.ceil(Math.log10(longest)));

  const stem = file.replace(/^.*[/\\]/s, "").replace(/(?<=.)\.\w+$/, "") || "model";
  const groups: [string, Part[]][] = given.parts ? namedGroups(parts, stem) : [[stem, parts]];
  if (kept.length + groups.length > LIMITS.objects)
    throw inputError(`The model has ${groups.length} parts, and the limit is ${LIMITS.objects} objects.`);
  const ids = new UniqueIds();
  for (const { id } of kept) if (id !== undefined) ids.claim(id);
  const added = groups
    .map(([name, group]) => ({
      name,
      ...weld(group, transform, given.parts ? boxOf(group, transform) : box, perUnit),
    }))
    .filter(({ triangles }) => triangles.length > 0)
    .map(
      ({ name, ...mesh }) =>
        ({ id: ids.claim(name), shape: "mesh", clippable: true, ...mesh }) satisfies SceneObject,
    );
  if (added.length === 0)
    throw inputError("The model has no surface: all its triangles are lines or points.");
  return {
    scene: { ...scene, ...startingSettings(scene, longest), objects: [...kept, ...added] },
    report: {
      file,
      format: model.format,
      units: unit.symbol,
      unitsOrigin: origin(given.units, model.unit),
      up,
      upOrigin: origin(given.up, model.up),
      size: sizeOf(box).map((side) => Math.round(side * perUnit) / perUnit) as Vec3,
      triangles: added.reduce((sum, mesh) => sum + triangleCount(mesh), 0),
      objects: added.map(({ id }) => id),
    },
  };
}
