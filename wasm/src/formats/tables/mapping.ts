/** Decides what a table's columns mean, or says what is missing. */

import { inputError } from "../../error.js";
import type { Notes } from "../notes.js";
import { COLUMNS, type TableMapping } from "../types.js";
import { findHeader, kindOf, plainHeader, recognise } from "./headers.js";
import { type MappedTable, rowName, type Table, UnknownColumnsError } from "./table.js";

const PREVIEW_ROWS = 8;
/** Columns that mean something else in this kind of table, such as a wire's own length or type. */
const FOREIGN = {
  wires: ["kind", "bore", "length"],
  places: ["class", "via", "maxLength", "net", "minBendRadius", "costFactor"],
};

/** The first row that is about as full as any, since titles and notes have fewer cells. */
function likeliestHeader({ rows }: Table): number {
  const filled = rows.slice(0, 50).map(({ cells }) => cells.filter(Boolean).length);
  return filled.findIndex((count) => count > 0.6 * Math.max(...filled));
}

function mapped(
  table: Table,
  index: number,
  headers: string[],
  columns: MappedTable["columns"],
): MappedTable | undefined {
  const kind = kindOf(columns);
  if (!kind) return undefined;
  const own = Object.entries(columns).filter(([column]) => !FOREIGN[kind].includes(column));
  return { ...table, rows: table.rows.slice(index + 1), kind, headers, columns: Object.fromEntries(own) };
}

function applyMapping(table: Table, { headerRow, columns: wanted }: TableMapping): MappedTable | undefined {
  const given = Object.entries(wanted).filter(([, where]) => where !== undefined);
  const unknown = given.find(([column]) => !(COLUMNS as readonly string[]).includes(column));
  if (unknown) throw inputError(`There is no column "${unknown[0]}". The columns are ${COLUMNS.join(", ")}.`);
  const find = (cells: string[], where: string | number): number => {
    if (typeof where === "number") return where;
    const exact = cells.indexOf(where);
    return exact >= 0 ? exact : cells.findIndex((text) => text && plainHeader(text) === plainHeader(where));
  };
  const hasAll = (cells: string[]): boolean => given.every(([, where]) => find(cells, where) >= 0);
  const byName = given.length === 0 || given.some(([, where]) => typeof where === "string");
  let index = table.rows.findLastIndex(({ number }) => number <= (headerRow ?? 0));
  if (headerRow === undefined)
    index = byName ? table.rows.findIndex(({ cells }) => hasAll(cells)) : likeliestHeader(table);
  const headers = table.rows[index]?.cells ?? [];
  if (!hasAll(headers)) return undefined;
  const columns = Object.fromEntries(given.map(([column, where]) => [column, find(headers, where)]));
  return mapped(table, index, headers, byName ? recognise(headers, columns) : columns);
}

export function mapTable(table: Table, file: string, mappings: TableMapping[]): MappedTable | undefined {
  const found = findHeader(table.rows);
  for (const mapping of mappings) {
    if ((mapping.file ?? file) !== file || (mapping.sheet ?? table.sheet) !== table.sheet) continue;
    const byIndex = Object.values(mapping.columns).every((where) => typeof where !== "string");
    const result = found && byIndex && mapping.file === undefined ? undefined : applyMapping(table, mapping);
    if (result) return result;
  }
  return found && mapped(table, found.index, found.headers, recognise(found.headers));
}

function whatIsMissing(headers: string[], { from, to, x, y, id }: MappedTable["columns"]): string {
  if (from !== undefined) return `it has "${headers[from]}", but no "To" column for each wire's other end`;
  if (to !== undefined) return `it has "${headers[to]}", but no "From" column for each wire's other end`;
  if (x !== undefined || y !== undefined) {
    const lacking = Object.entries({ id, x, y }).filter(([, index]) => index === undefined);
    return `a table of places also needs ${lacking.map(([name]) => `"${name}"`).join(" and ")}`;
  }
  const need = 'a wire list needs "From" and "To" columns, and a table of places "id", "x", "y" and "z"';
  const isPinMap = headers.some((text) => /^(pin|gpio|pad|net|signal)/.test(plainHeader(text)));
  return isPinMap ? `it looks like a pin map or a net list, which has no row for each wire: ${need}` : need;
}

export function unknownColumns(table: Table, file: string): Error {
  const index = likeliestHeader(table);
  const row = table.rows[index];
  if (!row) return inputError("The table is empty.");
  const recognised = recognise(row.cells);
  const shown = row.cells.slice(0, 12).map((text) => `"${text.slice(0, 40)}"`);
  return new UnknownColumnsError(
    `The columns in row ${row.number} (${shown.join(", ")}) aren't enough: ${whatIsMissing(row.cells, recognised)}.`,
    {
      file,
      ...(table.sheet !== undefined && { sheet: table.sheet }),
      headerRow: row.number,
      headers: row.cells,
      rows: table.rows.slice(index + 1, index + 1 + PREVIEW_ROWS).map(({ cells }) => cells),
      recognised,
    },
  );
}

/** Of a workbook, the sheets that are neither wires nor places are named in `notes`. */
export function mapTables(
  tables: Table[],
  file: string,
  mappings: TableMapping[],
  notes: Notes,
): MappedTable[] {
  const known = tables.flatMap((table) => {
    const result = mapTable(table, file, mappings);
    if (!result)
      notes.add("These sheets have no columns that are known, and are left out", `"${table.sheet}"`);
    return result ?? [];
  });
  if (known.length === 0)
    throw unknownColumns(
      tables.reduce((one, other) => (other.rows.length > one.rows.length ? other : one)),
      file,
    );
  for (const table of known) {
    const { description: _, ...needed } = table.columns;
    for (const row of table.rows) {
      for (const [name, index] of Object.entries(needed)) {
        const doubt = table.doubts?.get(`${row.number} ${index}`);
        const place = rowName(table, row);
        if (doubt) throw inputError(`In ${place}, "${table.headers[index] ?? name}" ${doubt}.`, place);
      }
    }
  }
  return known;
}
