/** Insulation colours by IEC 60757's codes, the German ones of DIN 47002, and their names. */
const COLORS: [hex: string, names: string][] = [
  ["#202020", "bk black blk sw schwarz"],
  ["#8a5a2b", "bn brown brn br braun"],
  ["#d62828", "rd red rt rot"],
  ["#f77f00", "og orange org orn or"],
  ["#f2cc0c", "ye yellow yel ylw ge gelb"],
  ["#2a9d3f", "gn green grn grün gruen"],
  ["#1f6fd6", "bu blue blu bl blau"],
  ["#8338c9", "vt violet purple pu vio pur vi violett lila"],
  ["#8d8d8d", "gy grey gray gry gr grau slate sl"],
  ["#f2f2f2", "wh white wht ws weiß weiss"],
  ["#f48fb1", "pk pink pnk rs rosa"],
  ["#26c6c6", "tq turquoise tk türkis"],
  ["#d4af37", "gd gold"],
  ["#bfc3c7", "sr silver"],
];

const BY_NAME = new Map(COLORS.flatMap(([hex, names]) => names.split(" ").map((name) => [name, hex])));

/** The base colour of a wire such as `RD`, `red/white`, `GNYE` or `#ff0000`. */
export function wireColor(text: string): string | undefined {
  if (/^#[\da-f]{6}$/i.test(text)) return text.toLowerCase();
  const [word = ""] = text.toLowerCase().split(/[^\p{L}]+/u);
  const isPair = word.length === 4 && BY_NAME.has(word.slice(2));
  return BY_NAME.get(isPair ? word.slice(0, 2) : word);
}

/** The English name of one of the colours above, or else the colour as it is. */
export function colorName(hex: string | undefined): string | undefined {
  return COLORS.find(([known]) => known === hex)?.[1].split(" ")[1] ?? hex;
}
