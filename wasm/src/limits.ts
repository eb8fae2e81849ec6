import { inputError } from "./error.js";
import {
  GREATEST_CABLE_COST_FACTOR,
  LEAST_CABLE_COST_FACTOR,
  MOST_CABLES,
  MOST_CLASSES,
  MOST_CONNECTORS,
  MOST_OBJECTS,
  MOST_VIA,
  MOST_WAYPOINTS,
} from "./scene-facts.js";

/** The limits that are checked before input reaches the core, which has its own on what a scene holds. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** An XML tree takes about ten times the memory of its text. */
  xmlBytes: 128 * 2 ** 20,
  nesting: 64,
  /** Characters that an XML file's own entities may add to it. */
  entityExpansion: 1_000_000,
  /** All that is unpacked from one archive, or decompressed from one model. */
  unpackedBytes: 512 * 2 ** 20,
  archiveEntries: 10_000,
  yamlBytes: 2 * 2 ** 20,
  /** Of a wire list or a table of places. */
  tableBytes: 16 * 2 ** 20,
  tableRows: 100_000,
  tableColumns: 256,
  /** These five are the core's own, which readers apply as soon as they can count. */
  triangles: 3_000_000,
  objects: MOST_OBJECTS,
  connectors: MOST_CONNECTORS,
  cables: MOST_CABLES,
  waypoints: MOST_WAYPOINTS,
  /** The core's too, for editors. */
  via: MOST_VIA,
  classes: MOST_CLASSES,
  costFactors: [LEAST_CABLE_COST_FACTOR, GREATEST_CABLE_COST_FACTOR],
  weights: 101,
  threads: 64,
} as const;

export function checkFileSize(bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  const megabytes = (count: number): number => Math.ceil(count / 2 ** 20);
  throw inputError(`The file has ${megabytes(bytes)} MB, and the limit is ${megabytes(limit)} MB.`);
}

/** In mm or mm². This leaves room for any change of unit within the core's range, 1e-12 to 1e12. */
const GREATEST_NUMBER = 1e9;

export const isCoordinate = (value: number): boolean => Math.abs(value) <= GREATEST_NUMBER;

export const isSize = (value: number): boolean => value >= 1 / GREATEST_NUMBER && value <= GREATEST_NUMBER;
