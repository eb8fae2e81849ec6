import { inputError } from "../../error.js";
import { isSize, LIMITS } from "../../limits.js";
import type { Cable, Scene } from "../../scene.js";
import { wireColor } from "../colors.js";
import type { Notes } from "../notes.js";
import { UniqueIds } from "../unique-ids.js";
import { millimetresPer, tidy } from "../units.js";
import { diameterFromCrossSection, type GaugeUnit, gaugeUnit, readGauge } from "../wire-sizes.js";
import { decisionReader, waypointsFor } from "./decisions.js";
import { endReader } from "./ends.js";
import { plainHeader } from "./headers.js";
import { lengthReader } from "./lengths.js";
import { cell, header, isBlank, type MappedTable, type Row, rowName } from "./table.js";

const LONGEST_NAME = 500;
const SIZES = ["diameter", "crossSection", "awg", "gauge"] as const;
const NO_SIZE = /len|länge|qty|quantity|pin|^(#|no|nr|item|row)\.?$/i;

/** The unit of bare numbers under a header such as `Gauge`. Few harnesses have only wires of 8 mm² and more. */
function bareGaugeUnit(table: MappedTable, notes: Notes): GaugeUnit {
  const named = gaugeUnit(header(table, "gauge").replace(/gauge/i, ""));
  const bare = table.rows.map((row) => cell(table, row, "gauge")).filter((text) => /^[\d.,]+$/.test(text));
  if (named || bare.length === 0) return named ?? "awg";
  const values = bare.map((text) => Number(text.replace(",", ".")));
  const isAwg =
    values.every((value) => Number.isInteger(value) && value <= 40) && values.some((value) => value >= 8);
  notes.add(
    `The column "${header(table, "gauge")}" names no unit. Call it "AWG" or "mm2" if this is wrong`,
    `${bare[0]} is read as ${bare[0]} ${isAwg ? "AWG" : "mm²"}`,
  );
  return isAwg ? "awg" : "mm2";
}

function sizeReader(
  table: MappedTable,
  sceneUnit: number,
  notes: Notes,
): (row: Row) => Pick<Cable, "diameter" | "crossSection"> {
  const units = { crossSection: "mm2", awg: "awg", gauge: bareGaugeUnit(table, notes) } as const;
  const length = lengthReader(table, ["diameter"], sceneUnit);
  return (row) => {
    const read = (column: keyof typeof units | "diameter"): number | undefined => {
      const text = cell(table, row, column);
      if (isBlank(text)) return undefined;
      const value = column === "diameter" ? length(row, column) : readGauge(text, units[column]);
      if (isSize(value)) return value;
      notes.add("These sizes can't be read, and are ignored", `"${text}" in ${rowName(table, row)}`);
      return undefined;
    };
    const crossSection = read("crossSection") ?? read("awg") ?? read("gauge");
    const diameter = read("diameter") ?? diameterFromCrossSection(crossSection ?? 0);
    return {
      ...(diameter > 0 && { diameter: tidy(diameter / sceneUnit) }),
      ...(crossSection && { crossSection }),
    };
  };
}

/** A size under a header that isn't known would otherwise be lost without a word. */
function noteUnreadSizes(table: MappedTable, notes: Notes): void {
  if (SIZES.some((column) => table.columns[column] !== undefined)) return;
  const read = new Set(Object.values(table.columns));
  for (const [index, name] of table.headers.entries()) {
    const holdsNumbers = table.rows.some(({ cells }) => /^[\d.,]+\s*(mm|awg|$)/i.test(cells[index] ?? ""));
    if (name && holdsNumbers && !read.has(index) && !NO_SIZE.test(name))
      notes.add(
        'No column gives a size, so wires get the default diameter. If one of these does, call it "Diameter", "AWG" or "mm2"',
        `"${name}"`,
      );
  }
}

/** Rows that hold no wire are named in `notes`. */
function wireRows(table: MappedTable, notes: Notes): Row[] {
  const repeats = (row: Row, side: "from" | "to"): boolean =>
    table.headers.length > 0 && plainHeader(cell(table, row, side)) === plainHeader(header(table, side));
  // Where an unquoted comma has split a cell, all that follows is in the wrong column.
  const width = Math.max(table.headers.length, ...table.rows.slice(0, 1).map(({ cells }) => cells.length));
  return table.rows.filter((row) => {
    const place = rowName(table, row);
    const missing = (["from", "to"] as const).filter((side) => !cell(table, row, side));
    if (missing.length > 0) {
      const names = missing.map((side) => `"${header(table, side) || side}"`).join(" or ");
      notes.add(`These rows have no ${names}, and are left out`, place);
      return false;
    }
    if (Math.max(cell(table, row, "from").length, cell(table, row, "to").length) > LONGEST_NAME)
      throw inputError(`In ${place}, an end is longer than the limit of ${LONGEST_NAME} characters.`, place);
    if (repeats(row, "from") && repeats(row, "to")) {
      notes.add("These rows repeat the header, and are left out", place);
      return false;
    }
    if (table.headers.length > 0 && row.cells.length > (table.sheet ? width : table.headers.length))
      notes.add("These rows have more cells than the header, so check them for a stray separator", place);
    return true;
  });
}

/** Adds a cable for each row, and an unplaced connector or waypoint for each new name. */
export function addWires(scene: Scene, whole: MappedTable, notes: Notes): Scene {
  const table = { ...whole, rows: wireRows(whole, notes) };
  if (table.rows.length === 0) {
    const [first] = whole.rows;
    throw inputError(
      `The wire list has no row with both ends${first ? `, from ${rowName(table, first)} on` : " below its header"}.`,
    );
  }
  if (table.rows.length > LIMITS.cables)
    throw inputError(`The list has ${table.rows.length} wires, and the limit is ${LIMITS.cables} cables.`);
  noteUnreadSizes(table, notes);
  const known = new Set(scene.connectors.map(({ id }) => id));
  const end = endReader(table, known, notes);
  const size = sizeReader(table, millimetresPer(scene.units ?? "mm"), notes);
  const decisions = decisionReader(scene, table, notes);

  // Typed ids are claimed first, so that none is taken by one that is made up.
  const taken = new Set([...scene.cables, ...(scene.nets ?? [])].map(({ id }) => id));
  const reserved = new Set([...taken, ...table.rows.map((row) => cell(table, row, "id"))]);
  const ids = new UniqueIds();
  for (const id of reserved) ids.claim(id);
  let number = 0;
  const idOf = (row: Row): string => {
    const typed = cell(table, row, "id");
    if (!typed) {
      do number += 1;
      while (reserved.has(`W${number}`));
      if (table.columns.id !== undefined)
        notes.add("These rows have no id, and are given one", `W${number} in ${rowName(table, row)}`);
      return `W${number}`;
    }
    const id = taken.has(typed) ? ids.claim(typed) : typed;
    if (id !== typed) notes.add("These ids repeat, and are numbered", `"${id}" in ${rowName(table, row)}`);
    taken.add(id);
    return id;
  };

  const cables = table.rows.map((row): Cable => {
    const [[from, fromPin], [to, toPin]] = [end(row, "from"), end(row, "to")];
    const color = wireColor(cell(table, row, "color"));
    const description = cell(table, row, "description");
    return {
      id: idOf(row),
      from,
      to,
      ...(fromPin && { fromPin }),
      ...(toPin && { toPin }),
      ...size(row),
      ...decisions(row),
      ...(color && { color }),
      ...(description && { description }),
    };
  });
  const added = [...new Set(cables.flatMap(({ from, to }) => [from, to]))].filter((id) => !known.has(id));
  const waypoints = waypointsFor(scene, cables);
  return {
    ...scene,
    connectors: [...scene.connectors, ...added.map((id) => ({ id, position: null }))],
    cables: [...scene.cables, ...cables],
    ...(waypoints.length > 0 && { waypoints: [...(scene.waypoints ?? []), ...waypoints] }),
  };
}
