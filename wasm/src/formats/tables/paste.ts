import { inputError } from "../../error.js";
import type { Diagnostic } from "../../result.js";
import type { Cable, Connector, Scene, Waypoint } from "../../scene.js";
import { Notes } from "../notes.js";
import type { TableMapping } from "../types.js";
import { gaugeUnit } from "../wire-sizes.js";
import { readDelimited } from "./delimited.js";
import { mapTable, unknownColumns } from "./mapping.js";
import type { Table } from "./table.js";
import { addWires } from "./wires.js";

export interface Pasted {
  /** The new cables, with ids that the scene doesn't have. */
  cables: Cable[];
  /** Unplaced connectors for the names that the scene doesn't have. */
  connectors: Connector[];
  /** Those that the rows' `Via` names, and the scene doesn't have. */
  waypoints: Waypoint[];
  warnings: Diagnostic[];
}

const NAME = "The pasted rows";

/** Rows without a header are from and to, after an id and before a size where they have room for those. */
function byPosition({ rows }: Table, scene: Scene): TableMapping["columns"] | undefined {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  const last = rows.flatMap(({ cells }) => cells[width - 1] || []);
  const hasGauges = last.some(gaugeUnit);
  const size = hasGauges ? "gauge" : "diameter";
  const isSize = (text: string): boolean =>
    /^[\d.,]+\s*(mm)?$/.test(text) && !scene.connectors.some(({ id }) => id === text);
  if (width === 2) return { from: 0, to: 1 };
  if (width === 3)
    return hasGauges || last.every(isSize) ? { from: 0, to: 1, [size]: 2 } : { id: 0, from: 1, to: 2 };
  return width === 4 && (hasGauges || last.every(isSize)) ? { id: 0, from: 1, to: 2, [size]: 3 } : undefined;
}

/** Rows copied from a spreadsheet, with or without their header, as cables to add to `scene`. */
export function pasteCables(
  text: string,
  scene: Scene = { connectors: [], cables: [] },
  mapping?: TableMapping,
): Pasted {
  const table = readDelimited(text);
  const columns = byPosition(table, scene);
  const mappings = mapping ? [{ ...mapping, file: NAME }] : columns ? [{ headerRow: 0, columns }] : [];
  const mapped = mapTable(table, NAME, mappings);
  if (!mapped) throw unknownColumns(table, NAME);
  if (mapped.kind !== "wires") throw inputError("These rows are places of connectors, not cables.");
  const notes = new Notes();
  const { cables, connectors, waypoints = [] } = addWires(scene, mapped, notes);
  return {
    cables: cables.slice(scene.cables.length),
    connectors: connectors.slice(scene.connectors.length),
    waypoints: waypoints.slice(scene.waypoints?.length ?? 0),
    warnings: notes.warnings(),
  };
}
