/** The sheets of an Excel workbook, with each cell as the user sees it. */

import { inputError } from "../../error.js";
import { LIMITS } from "../../limits.js";
import type { Archive } from "../archive.js";
import type { Notes } from "../notes.js";
import { children, localName, readXml, type XmlElement } from "../xml.js";
import { addRow, type Row, type Table } from "./table.js";

const SHEET_BYTES = 2 * LIMITS.tableBytes;
const DAY = 86_400_000;

/** Without the phonetic guides that East Asian text carries. */
function richText(element: XmlElement | undefined): string {
  return children(element)
    .flatMap((part) =>
      localName(part) === "r" ? children(part, "t") : localName(part) === "t" ? [part] : [],
    )
    .map(({ text }) =>
      text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`))),
    )
    .join("");
}

/** The number format of each cell style. Of the built-in ones, only dates and times matter. */
function numberFormats(styles: XmlElement | undefined): string[] {
  const own = new Map(
    children(children(styles, "numFmts")[0]).map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  return children(children(styles, "cellXfs")[0]).map(({ attributes: { numFmtId } }) => {
    const id = Number(numFmtId);
    const builtIn =
      (id >= 14 && id <= 17) || id === 22 ? "d" : (id >= 18 && id <= 21) || id === 46 ? "h:mm" : "";
    return (own.get(numFmtId) ?? builtIn).replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]/gi, "");
  });
}

/** Excel turns an end typed as 4:30 into a time, which is undone here. What it turned into a date is lost. */
function numberText(value: number, format: string): { text: string; isDate?: boolean } {
  if (/[dy]/i.test(format) && value >= 0 && value < 3e6)
    return { text: new Date(Date.UTC(1899, 11, 30) + value * DAY).toISOString().slice(0, 10), isDate: true };
  const minutes = Math.round(value * 24 * 60);
  if (/h/i.test(format))
    return { text: `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}` };
  const text = String(Number(value.toPrecision(15)));
  return { text: /^0+$/.test(format) && /^\d+$/.test(text) ? text.padStart(format.length, "0") : text };
}

function address(reference: string): [column: number, row: number] {
  const [, letters = "", digits] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  return [[...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1, Number(digits)];
}

/** A cell that is merged down a column holds for each of its rows. */
function fillMerged(sheet: XmlElement, rows: Row[]): void {
  const byNumber = new Map(rows.map((row, index) => [row.number, index]));
  for (const { attributes } of children(children(sheet, "mergeCells")[0]).slice(0, LIMITS.tableRows)) {
    const [[column, top] = [0, 0], [, bottom] = [0, 0]] = (attributes.ref ?? "").split(":").map(address);
    const first = byNumber.get(top) ?? rows.length;
    const text = rows[first]?.cells[column];
    for (let at = first + 1, row = rows[at]; text && row && row.number <= bottom; row = rows[++at]) {
      if (row.cells[column]) break;
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = text;
    }
  }
}

function readSheet(sheet: XmlElement, name: string, strings: string[], formats: string[]): Table {
  const rows: Row[] = [];
  const doubts = new Map<string, string>();
  let number = 0;
  for (const row of children(children(sheet, "sheetData")[0], "row")) {
    number = Number(row.attributes.r ?? number + 1);
    const cells: string[] = [];
    let column = -1;
    for (const element of children(row, "c")) {
      const { r, t = "n", s = "0" } = element.attributes;
      column = r ? address(r)[0] : column + 1;
      let text = children(element, "v")[0]?.text ?? "";
      const doubt = (cause: string): unknown => doubts.set(`${number} ${column}`, cause);
      if (t === "s") text = strings[Number(text)] ?? "";
      else if (t === "inlineStr") text = richText(children(element, "is")[0]);
      else if (t === "b") text = text === "1" ? "TRUE" : "FALSE";
      else if (t === "e") doubt("holds a formula's error");
      else if (t === "n" && text) {
        const shown = numberText(Number(text), formats[Number(s)] ?? "");
        text = shown.text;
        if (shown.isDate) doubt("was turned into a date. Format the column as text, and type it again");
      } else if (t !== "str" && !text && children(element, "f").length > 0)
        doubt("has a formula that was never computed. Open the workbook and save it");
      if (text) cells[Math.min(column, LIMITS.tableColumns)] = text;
    }
    addRow(rows, number, cells);
  }
  fillMerged(sheet, rows);
  return { sheet: name, rows, doubts };
}

export async function readWorkbook(archive: Archive, path: string, notes: Notes): Promise<Table[]> {
  const related = await archive.relationships(path);
  const part = async (wanted: string | undefined): Promise<XmlElement | undefined> =>
    wanted === undefined ? undefined : readXml(await archive.text(wanted, SHEET_BYTES));
  const ofType = (name: string): string | undefined => related.find(({ type }) => type.endsWith(name))?.path;
  const strings = children(await part(ofType("/sharedStrings")), "si").map(richText);
  const formats = numberFormats(await part(ofType("/styles")));
  const tables: Table[] = [];
  for (const { attributes } of children(children(await part(path), "sheets")[0])) {
    const name = attributes.name ?? "";
    const link = Object.entries(attributes).find(([attribute]) => attribute.endsWith(":id"))?.[1];
    if (/hidden/i.test(attributes.state ?? "")) {
      notes.add("These sheets are hidden, and are left out", `"${name}"`);
      continue;
    }
    const sheet = await part(related.find(({ id }) => id === link)?.path);
    if (sheet) tables.push(readSheet(sheet, name, strings, formats));
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw inputError("The workbook is empty.");
  return filled;
}
