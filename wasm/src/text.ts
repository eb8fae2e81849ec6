/** The one place where the bytes of a text file become text. */

import { inputError } from "./error.js";

// Bytes 0x80 to 0x9f. Some versions of Node decode Windows-1252 as Latin-1, which has controls there.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By the byte order mark, or by the zero bytes of the ASCII that every format starts with. */
function unicodeEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (fourth === 0 && third === 0 && ((first === 0xff && second === 0xfe) || (first && second === 0))) {
    return "utf-32";
  }
  if (first === 0 && second === 0 && (third === 0xfe || (third === 0 && fourth))) return "utf-32";
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(head)?.[1];
  // Text that reads as ASCII is no UTF-16, whatever it declares.
  if (!label || /^(utf|ucs|(us-)?ascii)/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw inputError(`The file declares the unknown encoding "${label}". Save it as UTF-8.`, "line 1");
  }
}

/** Windows-1252 hardly ever forms a letter of UTF-8. A file with many of those is UTF-8 with a stray byte. */
function decodeInvalidUtf8(bytes: Uint8Array, forgiving: boolean): string {
  const lossy = new TextDecoder().decode(bytes);
  let letters = 0;
  let faults = 0;
  for (let at = 0; at < lossy.length; at += 1) {
    const code = lossy.charCodeAt(at);
    if (code === 0xfffd) faults += 1;
    else if (code > 0x7f) letters += 1;
  }
  if (letters < faults) return decodeWindows1252(bytes);
  if (forgiving) return lossy;
  const place = lineAndColumn(lossy, lossy.indexOf("\ufffd"));
  throw inputError(`The file is UTF-8, but for a byte at ${place}. Retype that character.`, place);
}

/**
 * Reads UTF-8 or UTF-16 with or without a mark, what an XML declaration names, or else Windows-1252.
 * `forgiving` lets a stray byte pass, for a file such as a model, whose words hardly matter.
 */
export function decodeText(bytes: Uint8Array, forgiving = false): string {
  const encoding = unicodeEncoding(bytes) ?? declaredEncoding(bytes);
  if (encoding === undefined) return decodeStrictly(bytes, "utf-8") ?? decodeInvalidUtf8(bytes, forgiving);
  if (encoding === "windows-1252") return decodeWindows1252(bytes);
  if (encoding === "utf-32") throw inputError("The file is in UTF-32, or is not text. Save it as UTF-8.");
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return text;
  throw inputError(`The file starts as ${encoding.toUpperCase()} text, but is damaged or cut short.`);
}

/** Letters outside ASCII come singly or in pairs in Western text. A longer run of them is likely another code page's. */
export function likelyGarbled(bytes: Uint8Array, decoded: string): string | undefined {
  const isOneByteEach = decoded.length === bytes.length;
  return isOneByteEach ? /\P{ASCII}{3,20}/u.exec(decoded)?.[0] : undefined;
}

export function textOf(file: string | Uint8Array): string {
  return typeof file === "string" ? file.replace(/^\uFEFF/, "") : decodeText(file);
}

export function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line += 1;
    lineStart = lineEnd.index + lineEnd[0].length;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** NaN unless the text is one decimal number. */
export function toNumber(text: string | undefined): number {
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text ?? "") ? Number(text) : Number.NaN;
}
