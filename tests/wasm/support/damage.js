/** Seeded damage to files. */

import { unzipSync, zipSync } from "fflate";

const NUMBERS = "0 -0 1 2 -1 7 0.5 1,5 1e-30 1e30 1e999 NaN 65536 4294967296 99999999999999999999".split(" ");
const WORDS = ["", " ", "null", "[]", "{}", "true", "__proto__", "constructor", "toString", "=1+1", "ü😀"];
const PIECES = ["", ...`<>/"'&,;:[]{}-*#\\\t\r\n\0`, "&#0;", "&#xD800;", "<![CDATA[", "<!--", "\xff", "\xc3"];
const INTEGERS = [0, 1, 255, 0xffff, 0x7fffffff, 0x7f800000, 0x7fc00000, 0xffffffff];

/** Gives whole numbers below its argument. */
export function randomFrom(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

/** `text` has one character for each byte. */
function damageText(text, below) {
  const pick = (list) => list[below(list.length)];
  const matches = (pattern) => [...text.matchAll(pattern)];
  const replace = (pattern, make) => {
    const match = pick(matches(pattern));
    return match
      ? text.slice(0, match.index) + make(match[0]) + text.slice(match.index + match[0].length)
      : text;
  };
  const WORD = /[A-Za-z_]\w*/g;
  const PART = /<(\w+)[^<>]*>[^<>]*<\/\1>|<[^<>]*\/>|\{[^{}]*\},?|\[[^[\]]*\],?|^.{0,99}\n/gm;
  const VALUE = /(?<=[:=,[] ?)("[^"]*"(?!:)|\[[^[\]]*\]|\{[^{}]*\}|\d+)/g;
  return pick([
    () => replace(/-?\d[\d.]*/g, () => pick(NUMBERS)),
    () => replace(/-?\d[\d.]*/g, () => pick(NUMBERS)),
    () => replace(WORD, () => Buffer.from(pick(WORDS)).toString("latin1")),
    () => replace(WORD, () => pick(matches(WORD))[0]),
    () => replace(VALUE, () => pick(["null", "[]", "{}", '""', pick(matches(VALUE))[0]])),
    () => replace(PART, (part) => part.repeat(2 * below(2))),
    () => replace(/[\s\S]/g, (letter) => pick(PIECES) + letter.repeat(below(2))),
  ])();
}

function damageBytes(bytes, below) {
  if (bytes.length < 8 || below(8) === 0) return bytes.subarray(0, below(bytes.length));
  const copy = Buffer.from(bytes);
  if (below(2) === 0) copy[below(copy.length)] ^= 1 << below(8);
  else copy.writeUInt32LE(INTEGERS[below(INTEGERS.length)], 2 * below((copy.length - 4) / 2));
  return copy;
}

/** An archive is mostly damaged inside, since its checks would refuse all else. */
export function damage(bytes, below) {
  const text = Buffer.from(bytes).toString("latin1");
  const isArchive = text.startsWith("PK");
  if (below(5) === 0 || (!isArchive && text.includes("\0"))) return damageBytes(bytes, below);
  if (!isArchive) return Buffer.from(damageText(text, below), "latin1");
  try {
    const parts = unzipSync(bytes, { filter: ({ originalSize }) => originalSize < 2 ** 20 });
    const name = Object.keys(parts)[below(Object.keys(parts).length)];
    return zipSync({ ...parts, [name]: damage(parts[name], below) }, { mtime: "2000-01-01" });
  } catch {
    return bytes;
  }
}
