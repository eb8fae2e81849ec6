import { inputError } from "../error.js";
import { LIMITS } from "../limits.js";
import type { Scene } from "../scene.js";
import { lineAndColumn } from "../text.js";
import type { ReadScene } from "./types.js";

const SPACE = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const STRING = /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*"/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Throws at the first fault. `JSON.parse` has no limit on nesting, drops repeated fields, and may name no place. */
export function checkSyntax(text: string, { allowRepeats = false } = {}): void {
  let offset = 0;
  const take = (token: RegExp | string): boolean => {
    SPACE.lastIndex = offset;
    SPACE.test(text);
    offset = SPACE.lastIndex;
    if (typeof token !== "string") token.lastIndex = offset;
    const found = typeof token === "string" ? text[offset] === token : token.test(text);
    if (found) offset = typeof token === "string" ? offset + 1 : token.lastIndex;
    return found;
  };
  const refuse = (cause: string): never => {
    const place = lineAndColumn(text, offset);
    throw inputError(`The JSON is broken at ${place}: ${cause}.`, place);
  };
  const expected = (what: string): never =>
    refuse(
      `expected ${what}, but ${offset < text.length ? `found ${JSON.stringify(text[offset])}` : "the file ends"}`,
    );
  const fieldName = (earlier: Set<string>): void => {
    const start = offset;
    if (!take(STRING)) expected("a field's name in double quotes");
    const name = text.slice(start, offset).trimStart();
    if (earlier.has(name) && !allowRepeats) refuse(`the field ${name} is given twice`);
    earlier.add(name);
    if (!take(":")) expected("a colon");
  };
  const value = (depth: number): void => {
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (!closer) {
      if (!take(LITERAL) && !take(STRING)) expected("a value");
      return;
    }
    if (depth >= LIMITS.nesting) refuse(`its nesting is deeper than the limit of ${LIMITS.nesting} levels`);
    if (take(closer)) return;
    const names = closer === "}" ? new Set<string>() : undefined;
    do {
      if (take(closer)) refuse(`remove the comma before this ${closer}`);
      if (names) fieldName(names);
      value(depth + 1);
    } while (take(","));
    if (!take(closer)) expected(`a comma or ${closer}`);
  };
  value(0);
  if (!take(/$/y)) expected("the end of the file");
}

function checkList(items: unknown, place: string, type: "object" | "string" = "object"): void {
  if (!Array.isArray(items)) throw inputError(`A scene needs "${place}" as a list.`, place);
  const wrong = items.findIndex((item) => typeof item !== type || item === null);
  const what = type === "object" ? "an object" : "a string";
  if (wrong >= 0) throw inputError(`${place}[${wrong}] must be ${what}.`, `${place}[${wrong}]`);
}

/** Reads a scene file, and checks as much as merging needs. The engine validates the rest. */
export function readSceneJson(text: string): ReadScene {
  checkSyntax(text);
  const scene = JSON.parse(text) as Scene;
  if ("candidates" in scene && !("cables" in scene)) {
    throw inputError("This is a result, not a scene. Open the scene that it was routed from.");
  }
  for (const field of ["connectors", "cables"] as const) checkList(scene[field], field);
  for (const field of ["objects", "waypoints", "nets", "locks"] as const)
    checkList(scene[field] ?? [], field);
  for (const [index, { via }] of scene.cables.entries())
    checkList(via ?? [], `cables[${index}].via`, "string");
  for (const [index, { ends, wires }] of (scene.nets ?? []).entries()) {
    checkList(ends, `nets[${index}].ends`);
    checkList(wires ?? [], `nets[${index}].wires`);
    for (const { via } of [...ends, ...(wires ?? [])]) checkList(via ?? [], `nets[${index}].via`, "string");
  }
  for (const [index, { cables }] of (scene.locks ?? []).entries())
    checkList(cables, `locks[${index}].cables`, "string");
  return { scene, warnings: [] };
}
