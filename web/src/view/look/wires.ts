/** A scene's cables as they are drawn. */

import type { Grid, Scene, Vec3 } from "loomwright";
import { MILLIMETRES } from "../../text/numbers.js";
import { cableColor } from "./palette.js";

export interface Wire {
  id: string;
  start: Vec3;
  end: Vec3;
  diameter: number;
  color: number;
}

const DEFAULT_DIAMETER_MM = 2;

export function wiresOf(scene: Scene): Wire[] {
  const places = new Map(scene.connectors.map(({ id, position }) => [id, position]));
  return scene.cables.map((cable, index) => ({
    id: cable.id,
    start: places.get(cable.from) ?? [0, 0, 0],
    end: places.get(cable.to) ?? [0, 0, 0],
    diameter: cable.diameter ?? DEFAULT_DIAMETER_MM / MILLIMETRES[scene.units ?? "mm"],
    color: Number.parseInt(cableColor(cable, index).slice(1), 16),
  }));
}

export const AXES = [0, 1, 2] as const;
export type Axis = (typeof AXES)[number];

/** The distance between nodes along an axis; 0 where the grid is flat. */
export function spacing({ min, max, size }: Grid, axis: Axis): number {
  return size[axis] > 1 ? (max[axis] - min[axis]) / (size[axis] - 1) : 0;
}

export function typicalCell(grid: Grid): number {
  const steps = AXES.map((axis) => spacing(grid, axis)).filter((step) => step > 0);
  return steps.reduce((sum, step) => sum + step, 0) / steps.length || 1;
}

export function lengthOf(route: Vec3[]): number {
  return route.reduce((sum, [x, y, z], index) => {
    const before = route[index - 1];
    return before ? sum + Math.hypot(x - before[0], y - before[1], z - before[2]) : sum;
  }, 0);
}
