import { isCoordinate } from "../../limits.js";
import type { Vec3 } from "../../scene.js";
import { toNumber } from "../../text.js";
import type { Notes } from "../notes.js";
import { tidy } from "../units.js";
import { children, type XmlElement } from "../xml.js";
import type { KblDocument } from "./document.js";
import { millimetresIn, quantity } from "./quantities.js";

const rawPosition = (kbl: KblDocument, holder: XmlElement | undefined): Vec3 | null =>
  rawPoint(kbl.follow(holder, "Cartesian_point")[0]);

function rawPoint(point: XmlElement | undefined): Vec3 | null {
  const values = children(point, "Coordinates").flatMap(({ text }) => text.trim().split(/\s+/).map(toNumber));
  // A formboard drawing has two coordinates.
  const [x, y, z = 0] = values;
  return x !== undefined && y !== undefined && values.length <= 3 && values.every(isCoordinate)
    ? [x, y, z]
    : null;
}

/**
 * Coordinates state no unit, and are millimetres by custom. They are taken to be in the unit of the segments'
 * lengths only where that fits those lengths better.
 */
function millimetresPerCoordinate(kbl: KblDocument): number {
  const ratios: number[] = [];
  let statedUnit = 1;
  for (const segment of children(kbl.root, "Segment")) {
    const name = ["Virtual_length", "Physical_length"].find((kind) => quantity(kbl, segment, kind, 1));
    const [start, end] = ["Start_node", "End_node"].map((kind) =>
      rawPosition(kbl, kbl.follow(segment, kind)[0]),
    );
    if (!name || !start || !end) continue;
    const distance = Math.hypot(start[0] - end[0], start[1] - end[1], start[2] - end[2]);
    if (distance > 0) ratios.push((quantity(kbl, segment, name, 1) ?? 0) / distance);
    statedUnit = millimetresIn(kbl.follow(children(segment, name)[0], "Unit_component")[0]) ?? 1;
  }
  const median = ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? 1;
  return Math.abs(Math.log(median / statedUnit)) < Math.abs(Math.log(median)) ? statedUnit : 1;
}

/** Positions in mm, or `null` where there is no readable point. */
export interface PositionReader {
  point(point: XmlElement | undefined): Vec3 | null;
  /** Of a `Node` or a `Placement`. */
  holder(holder: XmlElement | undefined): Vec3 | null;
}

export function positionReader(kbl: KblDocument, notes: Notes): PositionReader {
  const scale = millimetresPerCoordinate(kbl);
  if (scale !== 1)
    notes.add("The segments' lengths show that coordinates are not in mm", `1 is read as ${scale} mm`);
  const scaled = (raw: Vec3 | null): Vec3 | null => raw && (raw.map((value) => tidy(value * scale)) as Vec3);
  return { point: (point) => scaled(rawPoint(point)), holder: (holder) => scaled(rawPosition(kbl, holder)) };
}
