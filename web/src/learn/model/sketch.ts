/** A flat scene in a few lines. Nodes stand one unit apart, and y runs down the page. */

import type { Scene, SceneObject, Vec3 } from "loomwright";

export type Point = readonly [x: number, y: number];

/** The nodes that it covers. */
export type Block = readonly [x: number, y: number, columns: number, rows: number];

export interface Sketch {
  size: readonly [columns: number, rows: number];
  walls?: readonly Block[];
  /** Removes the diagonal edges. */
  streets?: boolean;
  heater?: Point;
  tray?: Block;
  /** Multiplies every cost, for rounder numbers. */
  costFactor?: number;
  connectors: Readonly<Record<string, Point>>;
  cables: readonly (readonly [from: string, to: string])[];
}

/** How far a wall reaches past its outer nodes. Over half a cell, so that no diagonal cuts its corners. */
export const WALL_MARGIN = 0.52;
export const HEAT = { range: 5, penalty: 3 };
export const TRAY_FACTOR = 0.6;

export const inSpace = ([x, y]: Point): Vec3 => [x, y, 0];
export const onPage = ([x, y]: Vec3): Point => [Math.round(x), Math.round(y)];
export const isSame = (a: Point | Vec3, b: Point | Vec3): boolean =>
  Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-6;
export const cableId = (index: number): string => `${index + 1}`;

function box([x, y, columns, rows]: Block, margin: number): SceneObject {
  return {
    shape: "box",
    position: [x + (columns - 1) / 2, y + (rows - 1) / 2, 0],
    size: [columns - 1 + 2 * margin, rows - 1 + 2 * margin, 1],
  };
}

export function sceneOf({
  size,
  walls = [],
  streets,
  heater,
  tray,
  costFactor,
  connectors,
  cables,
}: Sketch): Scene {
  const objects = walls.map((wall) => box(wall, WALL_MARGIN));
  for (let x = 0.5; streets && x < size[0] - 1; x++) {
    for (let y = 0.5; y < size[1] - 1; y++)
      objects.push({ shape: "sphere", position: [x, y, 0], radius: 0.1 });
  }
  if (heater)
    objects.push({ shape: "sphere", position: inSpace(heater), radius: 0.5, solid: false, heat: HEAT });
  if (tray) objects.push({ ...box(tray, 0.4), solid: false, costFactor: TRAY_FACTOR });
  if (costFactor) objects.push({ ...box([0, 0, ...size], 1), solid: false, costFactor });
  return {
    grid: { min: [0, 0, 0], max: [size[0] - 1, size[1] - 1, 0], size: [...size, 1] },
    objects,
    connectors: Object.entries(connectors).map(([id, point]) => ({ id, position: inSpace(point) })),
    cables: cables.map(([from, to], index) => ({ id: cableId(index), from, to })),
  };
}

export function covers([x, y, columns, rows]: Block, point: Point): boolean {
  return point[0] >= x && point[0] < x + columns && point[1] >= y && point[1] < y + rows;
}

export function isInside({ size }: Sketch, point: Point): boolean {
  return covers([0, 0, ...size], point);
}

export function isOpen(sketch: Sketch, point: Point): boolean {
  return isInside(sketch, point) && !sketch.walls?.some((wall) => covers(wall, point));
}

export function openPoints(sketch: Sketch): Point[] {
  const [columns, rows] = sketch.size;
  const all = Array.from(
    { length: columns * rows },
    (_, at): Point => [at % columns, Math.floor(at / columns)],
  );
  return all.filter((point) => isOpen(sketch, point));
}

/** For each cable, the points that it is pinned to, as `Study` takes them. */
export function viaOf(pins: readonly (readonly Point[])[]): Record<string, Vec3[]> {
  return Object.fromEntries(pins.map((points, index) => [cableId(index), points.map(inSpace)]));
}
