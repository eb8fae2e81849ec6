export type Cell = string | number | undefined;

/** A spreadsheet would run such text as a formula. An apostrophe keeps it text, and the importer takes that off. */
const FORMULA = /^['\s]*[=+\-@]|^[\t\r]/;

function cellText(value: Cell): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Only text outside ASCII gets a byte order mark: Excel needs it there, and other readers trip on it. */
export function csv(rows: Cell[][]): string {
  const width = Math.max(...rows.map((row) => row.length));
  const text = rows
    .map((row) => `${Array.from({ length: width }, (_, at) => cellText(row[at])).join(",")}\r\n`)
    .join("");
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
