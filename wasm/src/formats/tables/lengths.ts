/** Lengths as people type them: 1.5, 1,5, 1 250,5, 1,250.5 or 2 mm. */

import { inputError } from "../../error.js";
import { isCoordinate } from "../../limits.js";
import { toNumber } from "../../text.js";
import type { Column } from "../types.js";
import { namedUnit } from "../units.js";
import { headerUnit } from "./headers.js";
import { cell, header, type MappedTable, type Row, rowName } from "./table.js";

/** Its one mark could part thousands or decimals. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

function parts(text: string): [number: string, unit: string] {
  const [, number = "", unit = ""] =
    /^[Øø⌀]?(.*?)([\p{L}"]*)$/su.exec(text.slice(0, 64).normalize("NFKC")) ?? [];
  const plain = number.trim().replace(/^[−–]/, "-");
  return [plain.replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, ""), unit];
}

function evidentMark(number: string): string | undefined {
  const marks = number.match(/[.,]/g) ?? [];
  if (AMBIGUOUS.test(number) || !/^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(number)) return undefined;
  if (marks.length > 1 && new Set(marks).size === 1) return marks[0] === "." ? "," : ".";
  return marks.at(-1);
}

/**
 * Reads these columns in mm, or NaN. The decimal mark is the one that the table's other numbers show.
 * `millimetres` is the unit where neither the cell nor its header names one.
 */
export function lengthReader(
  table: MappedTable,
  columns: Column[],
  millimetres: number,
): (row: Row, column: Column) => number {
  const marks = new Set(
    table.rows.flatMap((row) =>
      columns.flatMap((name) => evidentMark(parts(cell(table, row, name))[0]) ?? []),
    ),
  );
  return (row, column) => {
    const [number, unit] = parts(cell(table, row, column));
    let mark = evidentMark(number) ?? (marks.size === 1 ? [...marks][0] : undefined);
    if (!mark && AMBIGUOUS.test(number)) {
      const written = number.includes(",") ? "," : ".";
      // No wire is a thousand units thick.
      if (column !== "diameter" && written !== (table.decimalMark ?? ".")) {
        const place = rowName(table, row);
        const [whole, decimal] = [number.replace(written, ""), number.replace(written, ".")];
        throw inputError(
          `In ${place}, "${number}" could be ${whole} or ${Number(decimal)}. Write ${whole} or ${number}0.`,
          place,
        );
      }
      mark = written;
    }
    const plain = number.replace(mark === "," ? /\.(?=\d{3}(?!\d))/g : /,(?=\d{3}(?!\d))/g, "");
    const scale = unit
      ? namedUnit(unit)?.millimetres
      : (headerUnit(header(table, column))?.millimetres ?? millimetres);
    const value = toNumber(plain.replace(",", ".")) * (scale ?? Number.NaN);
    return isCoordinate(value) ? value : Number.NaN;
  };
}
