/** What columns are usually called. */

import type { Column } from "../types.js";
import { type LengthUnit, namedUnit } from "../units.js";
import type { MappedTable, Row } from "./table.js";

type Columns = MappedTable["columns"];

const ROWS_SEARCHED = 50;
const PART =
  "(?:connector|conn|con|component|comp|device|dev|refdes|ref|designator|node|part|plug|board|module|equipment|stecker)";
const PIN = "(?:pin|terminal|term|cavity|cav|contact|port|klemme|kammer)";
const TAG = "(?:id|name|number|num|no|nr|label|tag|ref|designator)";
const WIRE = "(?:wire|cable|conductor|leitung|kabel|draht|ader)";
const SIDES = {
  from: ["(?:from|source|src|start|origin|von|quelle)", "(?:a|1|left)"],
  to: ["(?:to|destination|dest|dst|target|end|nach|ziel)", "(?:b|2|right)"],
} as const;
const END = "(?:end|endpoint|side|point)";
const NET = `net${TAG}?|netz`;
const UNIT = "(?:in)?(?:mm|cm|m|in|inch|inches|ft|millimet(?:er|re)s?|met(?:er|re)s?)?";

function endPatterns(side: "from" | "to"): [Column, string][] {
  const [word, letter] = SIDES[side];
  const name = `(?:${word}|${END}${letter}|${letter}${END})`;
  return [
    [side, `${name}${PART}${TAG}?|${PART}${TAG}?(?:${name}|${letter})|${letter}${PART}`],
    [side, `${WIRE}?${name}(?:${TAG}|${END})?`],
    [side, `${name}(?:${PART}${PIN}|location|loc)`],
    [`${side}Pin`, `(?:${name}|${letter})${PIN}${TAG}?|${PIN}${TAG}?(?:${name}|${letter})`],
  ];
}

const axisPatterns = (axis: "x" | "y" | "z"): [Column, string][] => [
  [axis, `(?:pos|position|coord|coordinate|location|loc)?${axis}(?:pos|position|coord|coordinate)?${UNIT}`],
  [`d${axis}`, `(?:d|dir|direction|n|normal)${axis}|${axis}(?:dir|direction)`],
];

/** Earlier patterns win where several headers could be the same column. */
const PATTERNS = (
  [
    ...endPatterns("from"),
    ...endPatterns("to"),
    ["id", `${WIRE}${TAG}`],
    ["id", WIRE],
    ["id", `${PART}${TAG}?`],
    ["id", "id|name|label|tag"],
    ["id", `(?:circuit|connection|point)${TAG}?`],
    ["id", `(?:net|signal)${TAG}?`],
    ["id", "number|no|nr"],
    [
      "diameter",
      `${WIRE}?(?:outer|outside|overall|insulation|aussen)?(?:diameter|diam|dia|od|ø|durchmesser)${UNIT}`,
    ],
    ["awg", `${WIRE}?(?:gauge|gage|size)?awg(?:gauge|size)?`],
    [
      "crossSection",
      `${WIRE}?(?:gauge|size|area|csa|(?:cross)?section(?:al)?(?:area)?|querschnitt)?(?:in)?(?:mm2|sqmm|qmm)`,
    ],
    ["crossSection", `${WIRE}?(?:csa|crosssection(?:al)?(?:area)?|querschnitt)`],
    ["gauge", `${WIRE}?(?:gauge|gage|guage|ga|size)(?:awgmm2|mm2awg)?`],
    ["color", `(?:${WIRE}|insulation)?(?:colou?r|farbe)(?:code)?`],
    ["net", NET],
    ["class", `(?:${WIRE}|emc|emv|signal|separation|segregation)?(?:class|klasse)`],
    ["via", "(?:route[ds]?|routing)?(?:vias?|waypoints?|through)|über"],
    ["maxLength", `(?:max|maximum|greatest)${WIRE}?(?:length|len)${UNIT}|(?:length|len)(?:max|limit)${UNIT}`],
    ["maxLength", `max(?:imale)?länge${UNIT}`],
    ["minBendRadius", `(?:min|minimum|least)?(?:bend(?:ing)?radius|biegeradius)${UNIT}`],
    ["costFactor", "costfactor|kostenfaktor"],
    ["kind", "kind"],
    ["kind", "(?:waypoint)?(?:type|kind)|typ|art"],
    ["bore", `(?:grommet)?bore${UNIT}`],
    ["length", `(?:grommet)?(?:length|länge)${UNIT}`],
    ["description", `signal${TAG}?`],
    ["description", "description|desc|function|notes?|comments?|remarks?|beschreibung"],
    ...(["x", "y", "z"] as const).flatMap(axisPatterns),
  ] satisfies [Column, string][]
).map(([column, pattern]) => [column, new RegExp(`^(?:${pattern})$`)] as const);

export const namesNets = (header: string): boolean => new RegExp(`^(?:${NET})$`).test(plainHeader(header));

const LONE_PIN = new RegExp(`^${PIN}${TAG}?$`);

/** Without case, spacing or punctuation. */
export function plainHeader(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/[^\p{L}\d]/gu, "");
}

/** As in `X (mm)` or `diameter_in`. */
export function headerUnit(text: string): LengthUnit | undefined {
  return namedUnit(/(\p{L}+)[^\p{L}\d]*$/u.exec(text)?.[1] ?? "");
}

/** Fills in what `given` leaves open. */
export function recognise(headers: string[], given: Columns = {}): Columns {
  const names = headers.map(plainHeader);
  const columns = { ...given };
  const isFree = (index: number): boolean => !Object.values(columns).includes(index);
  for (const [column, pattern] of PATTERNS) {
    const index = names.findIndex((name, at) => pattern.test(name) && isFree(at));
    if (index >= 0) columns[column] ??= index;
  }
  for (const side of ["from", "to"] as const) {
    const next = (columns[side] ?? Number.NaN) + 1;
    if (LONE_PIN.test(names[next] ?? "") && isFree(next)) columns[`${side}Pin`] ??= next;
  }
  // Over coordinates, "Waypoint" names the rows.
  if (
    columns.x !== undefined &&
    columns.id === undefined &&
    columns.from === undefined &&
    columns.via !== undefined
  ) {
    const { via, ...others } = columns;
    return { ...others, id: via };
  }
  return columns;
}

export function kindOf({ from, to, id, x, y }: Columns): MappedTable["kind"] | undefined {
  if (from !== undefined && to !== undefined) return "wires";
  return id !== undefined && x !== undefined && y !== undefined ? "places" : undefined;
}

/** `From` and `To` over groups of columns such as `Connector` and `Pin`, joined to one row. */
function joinedHeaders(upper: string[], lower: string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    group = upper[at] || group;
    if (!lower[at]) return upper[at] ?? "";
    const joined = `${group} ${lower[at]}`;
    return Object.keys(recognise([joined])).length > 0 ? joined : lower[at];
  });
}

/** The first row that names a wire list's or a table of places' columns. */
export function findHeader(rows: Row[]): { index: number; headers: string[] } | undefined {
  for (const [index, { cells }] of rows.slice(0, ROWS_SEARCHED).entries()) {
    const lower = rows[index + 1]?.cells ?? [];
    if (lower.filter((text) => LONE_PIN.test(plainHeader(text)) && !/\d/.test(text)).length === 2) {
      const headers = joinedHeaders(cells, lower);
      if (!kindOf(recognise(lower)) && kindOf(recognise(headers))) return { index: index + 1, headers };
    }
    if (kindOf(recognise(cells))) return { index, headers: cells };
  }
  return undefined;
}
