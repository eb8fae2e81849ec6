/** What differs between two harnesses. */

import { apart, CentreLine } from "./centre-line.js";
import type { Network, NetworkBundle } from "./network.js";
import type { Vec3 } from "./scene.js";

/** Locking moves a length by half of this share at most. */
const SAME_LENGTH = 0.001;
const MOST_SAMPLES = 64;

export interface LengthChange {
  id: string;
  before: number;
  after: number;
  /** Above 0 where it has grown. */
  difference: number;
}

export interface Changes {
  /** Cables and pieces that only the later harness has, and those that only the earlier one has. */
  added: { id: string; length: number }[];
  removed: { id: string; length: number }[];
  /** Those whose length moved by more than 0.1%, the greatest difference first. */
  changed: LengthChange[];
  /** How many kept their length. */
  unchanged: number;
  /** The later harness's bundles that lie where none did: those with added cables only, and the others. */
  newBundles: string[];
  movedBundles: string[];
  /** The earlier harness's bundles that lie where none does now. */
  goneBundles: string[];
}

type Compared = Pick<Network, "bundles" | "cableLengths">;

/** Evenly along a bundle, whose own points may be far apart. */
function samplesOf({ points, length, diameter }: NetworkBundle): Vec3[] {
  const step = Math.max(length / MOST_SAMPLES, diameter);
  const samples = points.slice(-1);
  let next = 0;
  for (const [index, to] of points.entries()) {
    const from = points[index - 1] ?? to;
    const span = apart(from, to);
    for (; next < span; next += step)
      samples.push(from.map((value, axis) => value + (((to[axis] ?? 0) - value) * next) / span) as Vec3);
    next -= span;
  }
  return samples;
}

/** Those of `bundles` whose centre line leaves `others` by more than its radius. */
function astray(bundles: NetworkBundle[], others: NetworkBundle[]): NetworkBundle[] {
  const lines = others.map(({ points }) => new CentreLine(points));
  return bundles.filter((bundle) => {
    const [own, radius] = [new CentreLine(bundle.points), bundle.diameter / 2];
    const near = lines.filter((line) => line.mayMeet(own, radius));
    return samplesOf(bundle).some((point) => !near.some((line) => line.footOf(point, radius)));
  });
}

/** Compares two networks, or two finished harnesses, in one unit. Cables are matched by id, and bundles by place. */
export function changesBetween(before: Compared, after: Compared): Changes {
  const earlier = new Map(Object.entries(before.cableLengths));
  const later = new Map(Object.entries(after.cableLengths));
  const onlyIn = (one: Map<string, number>, other: Map<string, number>): Changes["added"] =>
    [...one].filter(([id]) => !other.has(id)).map(([id, length]) => ({ id, length }));
  const both = [...later].flatMap(([id, length]): LengthChange[] => {
    const was = earlier.get(id);
    return was === undefined ? [] : [{ id, before: was, after: length, difference: length - was }];
  });
  const changed = both
    .filter((change) => Math.abs(change.difference) > SAME_LENGTH * change.before)
    .sort((one, other) => Math.abs(other.difference) - Math.abs(one.difference));
  const elsewhere = astray(after.bundles, before.bundles);
  const isNew = ({ cables }: NetworkBundle): boolean => !cables.some((id) => earlier.has(id));
  return {
    added: onlyIn(later, earlier),
    removed: onlyIn(earlier, later),
    changed,
    unchanged: both.length - changed.length,
    newBundles: elsewhere.filter(isNew).map(({ id }) => id),
    movedBundles: elsewhere.filter((bundle) => !isNew(bundle)).map(({ id }) => id),
    goneBundles: astray(before.bundles, after.bundles).map(({ id }) => id),
  };
}
