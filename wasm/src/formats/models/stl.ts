import { inputError } from "../../error.js";
import { lineAndColumn } from "../../text.js";
import { namedUnit } from "../units.js";
import { checkTriangles, type Model, type Part } from "./model.js";

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

export function readBinaryStl(bytes: Uint8Array): Model {
  if (bytes.length < HEADER_BYTES) throw inputError("The STL file is cut short within its header.");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const capacity = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  // Writers that stream leave the count at 0.
  const count = view.getUint32(80, true) || capacity;
  if (count > capacity)
    throw inputError(
      `The STL file states ${count} triangles but holds ${capacity}: it is cut short or damaged.`,
    );
  if (count < capacity - 2)
    throw inputError(`The STL file states ${count} triangles but has room for ${capacity}: it is damaged.`);
  checkTriangles(count);
  const vertices = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet += 1) {
    const afterNormal = HEADER_BYTES + facet * FACET_BYTES + 12;
    for (let at = 0; at < 9; at += 1) vertices[9 * facet + at] = view.getFloat32(afterNormal + 4 * at, true);
  }
  const unit = /units?\s*[=:]\s*([a-z]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 80)))?.[1];
  return { format: "STL", parts: [{ vertices }], unit: namedUnit(unit ?? "") };
}

export function readTextStl(text: string): Model {
  const parts: Part[] = [];
  let vertices: number[] = [];
  let corners = 0;
  let facets = 0;
  const refuse = (cause: string, offset: number): never => {
    const place = lineAndColumn(text, offset);
    throw inputError(`The STL file is broken at ${place}: ${cause}.`, place);
  };
  const words =
    /\b(?:vertex\s+(\S+)\s+(\S+)\s+(\S+)|(endloop)|(end\s?)?solid\b[ \t]*((?:(?!facet\s+normal).){0,200}))/gi;
  let isOpen = false;
  for (let found = words.exec(text); found; found = words.exec(text)) {
    const [, x, , , endOfLoop, endOfSolid, name] = found;
    if (x !== undefined) {
      for (let axis = 1; axis <= 3; axis += 1) {
        // Some exporters write numbers in the user's locale.
        const value = Number(found[axis]?.replace(",", "."));
        if (!Number.isFinite(value)) refuse(`"${found[axis]?.slice(0, 40)}" is no number`, found.index);
        vertices.push(value);
      }
      corners += 1;
    } else if (endOfLoop) {
      if (corners !== 3) refuse(`a facet has ${corners} vertices instead of 3`, found.index);
      corners = 0;
      facets += 1;
      checkTriangles(facets);
    } else {
      isOpen = !endOfSolid;
      if (!isOpen) continue;
      vertices = [];
      parts.push({ name: name?.trim(), vertices });
    }
  }
  if (isOpen || corners > 0) refuse('it ends without "endsolid", so it is cut short', text.length);
  return { format: "STL", parts };
}
