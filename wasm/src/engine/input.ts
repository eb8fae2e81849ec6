import type { SceneInput } from "../api.js";
import { inputError, messageOf } from "../error.js";
import { checkFileSize } from "../limits.js";
import { textOf } from "../text.js";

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

export function inputText(input: SceneInput): string {
  if (!isFile(input)) return toJson(input, "The scene");
  checkFileSize(input.length);
  return textOf(input);
}
