/** What every writer starts from: a scene's harness, finished or as the grid has it. */

import type { Clip, Detail } from "../../detail.js";
import { inputError } from "../../error.js";
import type { Candidate } from "../../result.js";
import type { Cable, Scene, Vec3 } from "../../scene.js";
import { distance, pathLength } from "../polyline.js";
import { millimetresPer } from "../units.js";

export interface ExportOptions {
  /** Added to each wire, in the scene's unit. */
  allowance?: number;
  /** Added to each wire, as a percentage of its routed length. */
  allowancePercent?: number;
}

export interface Wire extends Cable {
  diameter: number;
  /** As routed. */
  length: number;
  /** With the allowance. */
  cutLength: number;
}

export interface Run {
  id: string;
  cables: string[];
  diameter: number;
  points: Vec3[];
  length: number;
  clips: Clip[];
}

const DEFAULT_DIAMETER_MILLIMETRES = 2;

function own<Value>(record: Record<string, Value>, id: string): Value {
  const value = Object.hasOwn(record, id) ? record[id] : undefined;
  if (value === undefined)
    throw inputError(`The result has no route for the cable "${id}". Route this scene again.`);
  return value;
}

export function wiresOf(
  scene: Scene,
  candidate: Candidate,
  detail: Detail | undefined,
  { allowance = 0, allowancePercent = 0 }: ExportOptions = {},
): Wire[] {
  if (![allowance, allowancePercent].every((value) => Number.isFinite(value) && value >= 0))
    throw inputError("An allowance must be a number, 0 or more.");
  const ids = new Set(scene.cables.map(({ id }) => id));
  const stray = Object.keys(candidate.routes).find((id) => !ids.has(id));
  if (stray !== undefined)
    throw inputError(`The result routes a cable "${stray}" that the scene lacks. Route this scene again.`);
  const diameter = DEFAULT_DIAMETER_MILLIMETRES / millimetresPer(scene.units ?? "mm");
  return scene.cables.map((cable) => {
    const route = own(candidate.routes, cable.id);
    const length = detail ? own(detail.cableLengths, cable.id) : pathLength(route);
    const cutLength = length * (1 + allowancePercent / 100) + allowance;
    return { ...cable, diameter: cable.diameter ?? diameter, length, cutLength };
  });
}

export function runsOf(candidate: Candidate, detail: Detail | undefined): Run[] {
  if (!detail && !Array.isArray(candidate.bundles))
    throw inputError('The candidate has no "bundles". Route this scene again.');
  const runs =
    detail?.bundles ?? candidate.bundles.map((bundle, at) => ({ ...bundle, clips: [], id: `B${at + 1}` }));
  return runs.map(({ id, cables, diameter, points, clips }) => ({
    id,
    clips,
    cables,
    diameter,
    points: points.filter((point, at) => at === 0 || distance(point, points[at - 1] ?? point) > 0),
    length: pathLength(points),
  }));
}

/** Rounds to a hundredth of a millimetre or finer. */
export function rounder(scene: Scene): (length: number) => number {
  const decimals = 2 + Math.ceil(Math.log10(millimetresPer(scene.units ?? "mm")));
  return (length) => Number(length.toFixed(decimals));
}
