import type { Notes } from "../notes.js";
import { cell, type MappedTable, type Row } from "./table.js";

type Side = "from" | "to";

const WITH_PIN = [/^(.*\S)\s*:\s*([^:]+)$/, /^(.*\S)\.([^.\s]+)$/];
const AFTER_KNOWN = /^(.*\S)\s*[-:./_ ]\s*([^-:./_ ]+)$/;

/**
 * Reads an end as a connector and a pin. Without a pin column, `4:30` and `J2.PIN1` hold both, where most ends
 * are written so. The name of a connector in `known` is never cut.
 */
export function endReader(
  table: MappedTable,
  known: ReadonlySet<string>,
  notes: Notes,
): (row: Row, side: Side) => [connector: string, pin: string] {
  const sides = (["from", "to"] as const).filter((side) => table.columns[`${side}Pin`] === undefined);
  const ends = table.rows.flatMap((row) => sides.map((side) => cell(table, row, side))).filter(Boolean);
  const usual = WITH_PIN.find((pattern) => 2 * ends.filter((end) => pattern.test(end)).length > ends.length);
  let told = false;
  return (row, side) => {
    const text = cell(table, row, side);
    if (!sides.includes(side) || known.has(text)) return [text, cell(table, row, `${side}Pin`)];
    const afterKnown = AFTER_KNOWN.exec(text);
    const [, connector, pin = ""] = (known.has(afterKnown?.[1] ?? "") ? afterKnown : usual?.exec(text)) ?? [];
    if (!connector) return [text, ""];
    if (!told)
      notes.add("Ends are read as a connector and its pin", `"${text}" is pin ${pin} of "${connector}"`);
    told = true;
    return [connector, pin];
  };
}
