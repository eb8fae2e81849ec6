import { inputError, LoomwrightError } from "../../error.js";
import { LIMITS } from "../../limits.js";
import type { Column, TablePreview } from "../types.js";

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

/** A sheet or a delimited file, without its empty rows. */
export interface Table {
  sheet?: string;
  rows: Row[];
  /** What the source suggests for a number such as 1,250 where no other number tells. */
  decimalMark?: "." | ",";
  /** Why a cell can't be trusted, by its row's number and its column's index, as in "12 3". */
  doubts?: Map<string, string>;
}

/** A table whose columns are known. `rows` are those below the header. */
export interface MappedTable extends Table {
  kind: "wires" | "places";
  headers: string[];
  columns: Partial<Record<Column, number>>;
}

/** A table that needs a mapping: import it again with `options.mapping`. */
export class UnknownColumnsError extends LoomwrightError {
  readonly table: TablePreview;

  constructor(message: string, table: TablePreview) {
    super({ kind: "input", message, place: `row ${table.headerRow}` });
    this.table = table;
  }
}

export function cell({ columns }: MappedTable, row: Row, column: Column): string {
  return row.cells[columns[column] ?? -1] ?? "";
}

export function header({ columns, headers }: MappedTable, column: Column): string {
  return headers[columns[column] ?? -1] ?? "";
}

export function rowName({ sheet }: Table, row: Row): string {
  return `row ${row.number}${sheet === undefined ? "" : ` of "${sheet}"`}`;
}

/** Trims the cells, and adds the row unless it is empty. */
export function addRow(rows: Row[], number: number, rawCells: string[]): void {
  const cells = Array.from(rawCells, (text) => (text ?? "").replace(/[\u200b\ufeff]/g, "").trim());
  while (cells.at(-1) === "") cells.pop();
  if (cells.length > LIMITS.tableColumns)
    throw inputError(`Row ${number} has more than the limit of ${LIMITS.tableColumns} columns.`);
  if (cells.length > 0 && rows.push({ number, cells }) > LIMITS.tableRows)
    throw inputError(`The table has more than the limit of ${LIMITS.tableRows} rows.`);
}

/** Whether a cell says that there is nothing to say. */
export const isBlank = (text: string): boolean => /^(|[-–—]+|n\/?a)$/i.test(text);
