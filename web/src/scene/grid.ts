/** A grid's measures, and what it will cost. */

import type { Grid, Vec3 } from "loomwright";
import { counted, formatNumber } from "../text/numbers.js";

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

const MOST_NODES = 2_000_000;
/** Past this the solver keeps less, and is slower. */
export const MOST_BYTES = 1.5e9;

export function nodeCount({ size }: Grid): number {
  return size[0] * size[1] * size[2];
}

export function memoryBytes(grid: Grid, cables: number): number {
  return Math.min(MOST_BYTES, 60e6 + nodeCount(grid) * (350 + 16 * cables));
}

export function formatBytes(bytes: number): string {
  const [name, size] = bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
  return `${formatNumber(Math.max(0.1, bytes / size), bytes < 1e3 ? 1 : 2)} ${name}`;
}

/** The same bounds with cells of about this side. A flat grid stays flat. */
export function withCell(grid: Grid, cell: number): Grid {
  const size = AXES.map((axis) =>
    grid.size[axis] === 1 ? 1 : Math.max(2, Math.round((grid.max[axis] - grid.min[axis]) / cell) + 1),
  );
  return { ...grid, size: size as Vec3 };
}

export function gridFault(grid: Grid): string | undefined {
  const axis = AXES.find((at) =>
    grid.size[at] > 1 ? grid.max[at] <= grid.min[at] : grid.max[at] < grid.min[at],
  );
  if (axis !== undefined) return `Along ${"xyz"[axis]}, “To” must be above “From”.`;
  if (nodeCount(grid) > MOST_NODES) return `The limit is ${counted(MOST_NODES, "node")}. Use larger cells.`;
  return undefined;
}
