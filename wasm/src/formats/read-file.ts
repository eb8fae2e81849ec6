/** Tells a file's format from its content, and reads it. Each parser is loaded when it is first used. */

import { inputError } from "../error.js";
import { checkFileSize } from "../limits.js";
import { decodeText } from "../text.js";
import { readSceneJson } from "./scene-json.js";
import { readDelimited } from "./tables/delimited.js";
import type { Table } from "./tables/table.js";
import type { InputFile, ReadScene } from "./types.js";

export type Content = ReadScene | { tables: Table[] };

export async function readFile({ bytes }: InputFile): Promise<Content> {
  checkFileSize(bytes.length);
  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw inputError("The file is empty.");
  if (/^\s*([{[]|\/[/*]|```json)/.test(text)) return readSceneJson(text);
  if (/^\s*</.test(text)) return (await import("./kbl/index.js")).readKbl(text);
  if (!/[,;\t|]/.test(text)) throw inputError("This is neither a scene, a model, a wire list nor a harness.");
  return { tables: [readDelimited(text)] };
}
