/** XML as a tree, with limits on what a small file can grow into. Nothing outside the file is ever read. */

import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { inputError } from "../error.js";
import { checkFileSize, LIMITS } from "../limits.js";
import { lineAndColumn } from "../text.js";

export type { XmlElement };

const PREDEFINED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const UNPARSED = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
] as const;
const TAG = /<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/y;

/** The parser recurses, so depth is checked first. Broken markup is left for it to name. */
function checkNesting(text: string): void {
  let depth = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    const next = text[at + 1];
    if (next === "!" || next === "?") {
      const closer = UNPARSED.find(([opener]) => text.startsWith(opener, at))?.[1];
      if (closer) at = text.indexOf(closer, at);
      if (at < 0) return;
    } else if (next === "/") {
      depth -= 1;
    } else {
      TAG.lastIndex = at;
      if (TAG.test(text) && text[TAG.lastIndex - 2] !== "/" && ++depth > LIMITS.nesting) {
        const place = lineAndColumn(text, at);
        throw inputError(
          `The XML's nesting at ${place} is deeper than the limit of ${LIMITS.nesting} levels.`,
          place,
        );
      }
    }
  }
}

/** Expands the entities that the file declares as text, within one budget for the whole file. */
function entityResolver(text: string): (reference: string) => string {
  const declared = new Map<string, string>();
  for (const [, name = "", double, single] of text.matchAll(
    /<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g,
  )) {
    if (!declared.has(name)) declared.set(name, double ?? single ?? "");
  }
  let budget: number = LIMITS.entityExpansion;
  const expand = (name: string, depth: number): string => {
    if (Object.hasOwn(PREDEFINED, name)) return PREDEFINED[name] ?? "";
    const code = name.startsWith("#") ? Number(`0${name.slice(1)}`) : Number.NaN;
    if (Number.isInteger(code) && code <= 0x10ffff) return String.fromCodePoint(code);
    const value = declared.get(name);
    if (value === undefined) {
      throw inputError(`The XML uses the entity &${name};, which the file doesn't define as plain text.`);
    }
    budget -= value.length + 1;
    if (budget < 0 || depth > LIMITS.nesting) {
      throw inputError(`The XML's entities expand past the limit of ${LIMITS.entityExpansion} characters.`);
    }
    return value.replace(/&([^&;]+);/g, (_, inner: string) => expand(inner, depth + 1));
  };
  return (reference) => expand(reference.slice(1, -1), 0);
}

/** The root element. */
export function readXml(file: string): XmlElement {
  checkFileSize(file.length, LIMITS.xmlBytes);
  // Blank lines before the declaration are against the rules, but common. They move behind it, so lines keep their numbers.
  const text = file.replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
  checkNesting(text);
  try {
    return parseXml(text, { resolveUndefinedEntity: entityResolver(text) }).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const place = `line ${error.line}, column ${error.column}`;
    throw inputError(`The XML is broken at ${place}: ${error.message.replace(/ \(line \d+.*/s, "")}.`, place);
  }
}

/** The name without its namespace prefix. */
export function localName(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(":") + 1);
}

export function children(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement =>
      node instanceof XmlElement && (name === undefined || localName(node) === name),
  );
}

/** The element and all that it lies in, from the inside out. */
export function withAncestors(element: XmlElement): XmlElement[] {
  return [element, ...(element.parent instanceof XmlElement ? withAncestors(element.parent) : [])];
}
