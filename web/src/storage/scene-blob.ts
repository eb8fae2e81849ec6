/** A scene as a file. A large mesh is written out once, in slices, and later files share its bytes. */

import type { Scene, SceneObject } from "loomwright";
import { timeSlices } from "../platform/slices.js";

const NUMBERS_AT_A_TIME = 20_000;

const written = new WeakMap<number[], Promise<Blob>>();

async function writeList(numbers: number[]): Promise<Blob> {
  const giveWay = timeSlices();
  const parts: Blob[] = [];
  for (let start = 0; start < numbers.length; start += NUMBERS_AT_A_TIME) {
    const text = JSON.stringify(numbers.slice(start, start + NUMBERS_AT_A_TIME)).slice(1, -1);
    parts.push(new Blob([start > 0 ? "," : "", text]));
    await giveWay();
  }
  return new Blob(["[", ...parts, "]"]);
}

function listBlob(numbers: number[]): Promise<Blob> {
  const blob = written.get(numbers) ?? writeList(numbers);
  written.set(numbers, blob);
  return blob;
}

const isHeavy = (object: SceneObject) =>
  object.shape === "mesh" && object.triangles.length > NUMBERS_AT_A_TIME / 4;

export function hasHeavyMesh(scene: Scene): boolean {
  return scene.objects?.some(isHeavy) ?? false;
}

async function objectParts(object: SceneObject): Promise<BlobPart[]> {
  if (object.shape !== "mesh" || !isHeavy(object)) return [JSON.stringify(object)];
  const { vertices, triangles, ...rest } = object;
  const head = JSON.stringify(rest).slice(0, -1);
  return [`${head},"vertices":`, await listBlob(vertices), ',"triangles":', await listBlob(triangles), "}"];
}

/** One connector, cable or object a line: easy to edit and to compare. */
export async function sceneBlob(scene: Scene): Promise<Blob> {
  const parts: BlobPart[] = [];
  for (const [name, value] of Object.entries(scene)) {
    if (value === undefined) continue;
    parts.push(`${parts.length > 0 ? "," : "{"}\n  ${JSON.stringify(name)}: `);
    if (!Array.isArray(value) || value.length === 0) {
      parts.push(JSON.stringify(value));
      continue;
    }
    for (const [index, item] of value.entries()) {
      parts.push(index > 0 ? ",\n    " : "[\n    ");
      parts.push(...(name === "objects" ? await objectParts(item) : [JSON.stringify(item)]));
    }
    parts.push("\n  ]");
  }
  return new Blob([...parts, "\n}\n"], { type: "application/json" });
}

/** Adds the field `project` to a scene file, without reading the rest of it. */
export async function withProject(file: Blob, project: object | undefined): Promise<Blob> {
  if (!project) return file;
  const tail = await file.slice(-8).text();
  const ending = /\s*\}\s*$/.exec(tail)?.[0].length ?? 0;
  return new Blob([file.slice(0, -ending), `,\n  "project": ${JSON.stringify(project)}\n}\n`], {
    type: file.type,
  });
}
