/** What several lessons ask of the solver. */

import {
  type Engine,
  type Estimate,
  estimateAt,
  type Harness,
  type HrhTrace,
  type Result,
  type Scene,
} from "loomwright";
import { openPoints, type Point, type Sketch, sceneOf, viaOf } from "./sketch.js";

/** Enough for the best harness of a sketch, and few enough to follow a drag. */
const ITERATIONS = 120;

/** Bounds are rounded down, by far less than this. */
export const isAsLow = (cost: number, other: number): boolean => cost <= other * (1 + 2e-4);

export async function bestOf(
  engine: Engine,
  scene: Scene,
  weight: number,
  signal?: AbortSignal,
): Promise<Estimate> {
  return estimateAt(
    await engine.route(scene, { weights: [weight], iterations: ITERATIONS, signal }),
    weight,
  ) as Estimate;
}

export function bestAt(
  engine: Engine,
  sketch: Sketch,
  weight: number,
  signal?: AbortSignal,
): Promise<Estimate> {
  return bestOf(engine, sceneOf(sketch), weight, signal);
}

export function sweep(engine: Engine, sketch: Sketch, signal?: AbortSignal): Promise<Result> {
  return engine.route(sceneOf(sketch), { iterations: ITERATIONS, signal });
}

/** The weights at which a harness is the cheapest of those given, if it ever is. */
export function winningWeights(harness: Harness, all: Harness[]): [from: number, to: number] | undefined {
  let [from, to] = [0, 1];
  for (const other of all) {
    const [lead, slope] = [
      harness.cableCost - other.cableCost,
      harness.bundleCost - other.bundleCost - harness.cableCost + other.cableCost,
    ];
    if (Math.abs(slope) < 1e-9) {
      if (lead > 1e-9) return undefined;
    } else if (slope > 0) to = Math.min(to, -lead / slope);
    else from = Math.max(from, -lead / slope);
  }
  return from <= to + 1e-9 ? [from, to] : undefined;
}

/** The HRH, from a start where every cable passes one point. */
export function hrhThrough(
  { study }: Engine,
  sketch: Sketch,
  bundleWeight: number,
  pin: Point,
): Promise<HrhTrace> {
  return study.hrh(sceneOf(sketch), { bundleWeight, via: viaOf(sketch.cables.map(() => [pin])) });
}

export async function endsFromEverywhere(
  engine: Engine,
  sketch: Sketch,
  weight: number,
  signal?: AbortSignal,
): Promise<{ pin: Point; cost: number }[]> {
  const ends = [];
  // A row at a time, so that other figures get their turns.
  for (let row = 0; row < sketch.size[1]; row++) {
    signal?.throwIfAborted();
    const pins = openPoints(sketch).filter(([, y]) => y === row);
    const endFrom = async (pin: Point) => ({
      pin,
      cost: (await hrhThrough(engine, sketch, weight, pin)).tries.at(-1)?.cost ?? 0,
    });
    ends.push(...(await Promise.all(pins.map(endFrom))));
  }
  return ends;
}
