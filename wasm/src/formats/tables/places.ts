import { inputError } from "../../error.js";
import type { Connector, Scene, Vec3 } from "../../scene.js";
import type { Notes } from "../notes.js";
import type { Column } from "../types.js";
import { millimetresPer, tidy } from "../units.js";
import { lengthReader } from "./lengths.js";
import { cell, type MappedTable, type Row, rowName } from "./table.js";

const POSITION: Column[] = ["x", "y", "z"];
const DIRECTION: Column[] = ["dx", "dy", "dz"];
const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

/** Places or moves the scene's connectors, and adds the others. `millimetres` is the unit of bare numbers. */
export function addPlaces(scene: Scene, table: MappedTable, millimetres: number, notes: Notes): Scene {
  const length = lengthReader(table, [...POSITION, ...DIRECTION], millimetres);
  const vector = (row: Row, columns: Column[], unit: number): Vec3 | undefined => {
    if (!columns.some((column) => cell(table, row, column))) return undefined;
    return columns.map((column) => {
      const value = table.columns[column] === undefined ? 0 : length(row, column);
      if (!Number.isNaN(value)) return tidy(value / unit);
      const [place, text] = [rowName(table, row), cell(table, row, column)];
      throw inputError(
        `In ${place}, ${column} is ${text ? `"${text}", which is no number from −1e9 to 1e9 mm` : "missing"}.`,
        place,
      );
    }) as Vec3;
  };
  if (table.columns.z === undefined) notes.add("The table has no z column", "every z is 0");

  const connectors = new Map(scene.connectors.map((connector) => [connector.id, connector]));
  const earlier = new Map<string, Row>();
  for (const row of table.rows) {
    const id = cell(table, row, "id");
    const place = rowName(table, row);
    if (!id || (row.cells.filter(Boolean).length === 1 && !connectors.has(id))) {
      notes.add(`These rows have no ${id ? "coordinates" : "id"}, and are left out`, place);
      continue;
    }
    if (row === table.rows.at(-1) && TOTAL.test(id) && !connectors.has(id)) {
      notes.add("This row is a total, and is left out", place);
      continue;
    }
    const known = connectors.get(id);
    const position = vector(row, POSITION, millimetresPer(scene.units ?? "mm"));
    const moves = position && known?.position && String(position) !== String(known.position);
    const first = earlier.get(id);
    if (first && moves)
      throw inputError(`"${id}" has two places, in row ${first.number} and ${place}. Keep one.`, place);
    if (first) notes.add("These rows repeat an earlier one's connector", place);
    if (moves) notes.add("These connectors had another place, and are moved", id);
    if (!position) notes.add("These rows have no coordinates, so they place nothing", place);
    const direction = vector(row, DIRECTION, millimetres);
    const description = cell(table, row, "description");
    const connector: Connector = { ...known, id, position: position ?? known?.position ?? null };
    connectors.set(id, {
      ...connector,
      ...(direction?.some(Boolean) && { direction }),
      ...(description && { description }),
    });
    earlier.set(id, row);
  }
  if (earlier.size === 0) throw inputError("The table has no row with an id and coordinates.");
  return { ...scene, connectors: [...connectors.values()] };
}
