/** A finished harness's terms in plain words. */

import type { Vec3, ViolationRule } from "loomwright";
import { formatNumber } from "./numbers.js";

/** A harness as the grid has it, finished, or finished and at rest under gravity. */
export type Form = "grid" | "smooth" | "rest";

export const FORM_WORDS: Record<Form, { name: string; about: string }> = {
  grid: { name: "Grid", about: "The routing as the solver found it, from node to node" },
  smooth: { name: "Smooth", about: "Bundles that keep their bend radius and their distance, held by clips" },
  rest: { name: "At rest", about: "The smooth harness as it hangs under its own weight" },
};

export const RULE_WORDS: Record<ViolationRule | "passage", string> = {
  passage: "Gap too narrow",
  fold: "Wire folds back",
  branchBend: "Tight corner at a branch",
  direction: "Connector faces a solid",
  bendRadius: "Tight bend",
  collision: "Too near a solid",
  overlap: "Bundles overlap",
  minBranchSpacing: "Branches too close",
  minTerminalToBranch: "Branch too near a connector",
  clipSpacing: "No clip in reach",
  branchToClip: "No clip near a branch",
  clipBetweenBranches: "No clip between branches",
  waypoint: "Waypoint not kept",
  grommet: "Grommet too narrow",
  ductFill: "Duct too full",
  separation: "Classes too close",
  loop: "Closed loop",
  maxLength: "Cable too long",
  keepIn: "Outside its zone",
  splice: "No room for a splice",
  restBendRadius: "Tight bend at rest",
  restCollision: "Sinks into a solid",
  equilibrium: "Not at rest",
};

export const strength = (force: Vec3 | undefined): number => (force ? Math.hypot(...force) : 0);

export function formatForce(newtons: number): string {
  return `${formatNumber(Math.abs(newtons) < 5e-4 ? 0 : newtons, 2).replace("-", "−")} N`;
}

export function formatMass(grams: number): string {
  return grams < 1000 ? `${formatNumber(grams, 2)} g` : `${formatNumber(grams / 1000, 3)} kg`;
}
