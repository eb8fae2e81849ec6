/** YAML with every scalar as text, so that a pin `NO` or `010` stays what was typed. */

import { isMap, isScalar, parseDocument } from "yaml";
import { inputError, messageOf } from "../../error.js";
import { checkFileSize, LIMITS } from "../../limits.js";
import { lineAndColumn } from "../../text.js";
import type { Notes } from "../notes.js";

export type Fields = Map<unknown, unknown>;

const MOST_ALIASES = 20_000;

export const fieldsOf = (value: unknown): Fields => (value instanceof Map ? value : new Map());
export const textOf = (value: unknown): string => (typeof value === "string" ? value.trim() : "");
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value ? [value] : []);

export function readYaml(file: string, notes: Notes): Fields {
  checkFileSize(file.length, LIMITS.yamlBytes);
  const text = file.replace(/\r\n?/g, "\n");
  // WireViz's own examples merge twice in one map, which strict YAML forbids.
  const document = parseDocument(text, {
    schema: "failsafe",
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
  });
  const fault = document.errors.find(
    ({ code }) => code !== "MULTIPLE_DOCS" || /\w/.test(text.slice(document.range[2])),
  );
  if (fault) {
    const place = lineAndColumn(text, fault.pos[0]);
    const cause =
      fault.code === "MULTIPLE_DOCS"
        ? "a second document starts. Give each a file of its own"
        : fault.message;
    throw inputError(`The YAML is broken at ${place}: ${cause}.`, place);
  }
  for (const section of [document.contents, document.get("connectors"), document.get("cables")]) {
    const seen = new Set<unknown>();
    for (const { key } of isMap(section) ? section.items : []) {
      const name = isScalar(key) && typeof key.value === "string" ? key.value : undefined;
      if (name && seen.has(name)) notes.add("These are defined twice, and the last one counts", name);
      seen.add(name);
    }
  }
  try {
    return fieldsOf(document.toJS({ mapAsMap: true, maxAliasCount: MOST_ALIASES }));
  } catch (error) {
    const cause = messageOf(error);
    if (/Excessive alias|call stack/.test(cause))
      throw inputError(`The YAML's aliases expand past the limit of ${MOST_ALIASES}.`);
    throw inputError(
      `The YAML is broken: ${cause}.${/Unresolved alias/.test(cause) ? " If another file defines it, paste that file in front." : ""}`,
    );
  }
}
