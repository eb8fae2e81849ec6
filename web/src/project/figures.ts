/** What the page says of a harness. */

import { type Harness, harnessName } from "loomwright";

const names = new WeakMap<Harness["routes"], string>();

export function nameOf(harness: Pick<Harness, "routes">): string {
  const name = names.get(harness.routes) ?? harnessName(harness);
  names.set(harness.routes, name);
  return name;
}

export function costAt({ cableCost, bundleCost }: Harness, bundleWeight: number): number {
  return (1 - bundleWeight) * cableCost + bundleWeight * bundleCost;
}

export const isSame = (one: Harness, other: Harness): boolean =>
  one === other ||
  (one.cableCost === other.cableCost && one.bundleCost === other.bundleCost && nameOf(one) === nameOf(other));

/** Breaking fewer rules and decisions comes first. A difference within rounding is none. */
export function isBetter(one: Harness, other: Harness, bundleWeight: number): boolean {
  const [breaks, otherBreaks] = [one.violations.length, other.violations.length];
  if (breaks !== otherBreaks) return breaks < otherBreaks;
  return costAt(one, bundleWeight) < costAt(other, bundleWeight) * (1 - 1e-9);
}

/** Along the grid, with the leads to the connectors. */
export function roughLengths({ network }: Harness): { cableLength: number; bundleLength: number } {
  const bundles = network?.bundles ?? [];
  return {
    cableLength: bundles.reduce((sum, { length, cables }) => sum + length * cables.length, 0),
    bundleLength: bundles.reduce((sum, { length }) => sum + length, 0),
  };
}
