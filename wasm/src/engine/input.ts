import type { SceneInput } from "../api.js";
import type { CoreInput } from "../core-module.js";
import { inputError, messageOf } from "../error.js";
import { textOf } from "../text.js";
import type { SentInput } from "./protocol.js";

export function isFile(input: SceneInput): input is string | Uint8Array {
  return typeof input === "string" || ArrayBuffer.isView(input);
}

export function toJson(
  value: unknown,
  what: string,
  replacer?: (key: string, value: unknown) => unknown,
): string {
  try {
    return JSON.stringify(value, replacer) ?? "null";
  } catch (error) {
    throw inputError(`${what} can't be written as JSON: ${messageOf(error).split("\n")[0]}.`);
  }
}

/** JSON would make them `null`, which counts as absent. As text, they are refused by name. */
export function spellOutNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export function coreInput({ file, format, meshes }: SentInput): CoreInput {
  return { text: utf8(textOf(file)), format, meshes };
}
