/** A plane that cuts the objects open, for the eye and for clicks. It never reaches the solver. */

import type { Axis } from "./grid.js";

export interface Section {
  axis: Axis;
  at: number;
  /** 1 takes away what is above `at`, and -1 what is below. */
  side: 1 | -1;
}

export const isCutAway = (section: Section | undefined, point: readonly number[]): boolean =>
  section !== undefined && section.side * ((point[section.axis] ?? 0) - section.at) > 0;
