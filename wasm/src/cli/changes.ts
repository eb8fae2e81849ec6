/** What is locked, and what has changed since an earlier harness, in words. */

import { changesBetween } from "../changes.js";
import { inputError } from "../error.js";
import type { Network } from "../network.js";
import type { Result } from "../result.js";
import type { Scene, Unit } from "../scene.js";
import { decodeText } from "../text.js";
import { legIdsOf } from "../wires.js";
import { inFile, readInput } from "./files.js";
import { count } from "./summary.js";

const MOST_LISTED = 20;

export function lockedLines({ cables, nets, locks }: Scene): string[] {
  if (!locks?.length) return [];
  const locked = new Set(locks.flatMap((lock) => lock.cables));
  const parts = [`${cables.filter(({ id }) => locked.has(id)).length} of ${count(cables.length, "cable")}`];
  const lockedNets = nets?.filter((net) => legIdsOf(net).some((id) => locked.has(id)));
  if (nets?.length) parts.push(`${lockedNets?.length} of ${count(nets.length, "net")}`);
  return [`Locked: ${parts.join(" and ")}, in ${count(locks.length, "bundle")}.`];
}

/** Of the held harness, or the best at the middle weight. */
export function middleNetwork({ candidates, weights, held }: Result<unknown>): Network | undefined {
  return candidates?.[held ?? weights?.[weights.length >> 1]?.best ?? 0]?.network;
}

function isNetwork(network: Partial<Network> | undefined): network is Network {
  const isLine = (points: unknown): boolean => Array.isArray(points) && points.every(Array.isArray);
  return (
    Array.isArray(network?.bundles) &&
    network.bundles.every(
      (bundle) => Array.isArray(bundle?.cables) && isLine(bundle.points) && bundle.diameter > 0,
    ) &&
    Object.values(network.cableLengths ?? [null]).every(Number.isFinite)
  );
}

/** Rough lengths differ from finished ones everywhere, so like is compared with like only. */
export async function readEarlier(path: string, kind: "routed" | "finished"): Promise<Network> {
  const bytes = await readInput(path);
  try {
    const earlier = JSON.parse(decodeText(bytes));
    const network = kind === "routed" ? middleNetwork(earlier) : earlier;
    if (isNetwork(network)) return network;
  } catch {
    // Whatever else it is, the message below says what is needed.
  }
  const command = kind === "routed" ? "route" : "detail";
  throw inFile(path, inputError(`--against needs a file that \`loomwright ${command}\` wrote for a scene.`));
}

export function changeLines(before: Network, after: Network, units: Unit = "mm"): string[] {
  const { added, removed, changed, unchanged, newBundles, movedBundles } = changesBetween(before, after);
  const length = (value: number, digits = 5): string => `${Number(value.toPrecision(digits))} ${units}`;
  const lines = [
    ...added.map((cable) => `  ${cable.id} is new: ${length(cable.length)}.`),
    ...removed.map((cable) => `  ${cable.id} is gone: it was ${length(cable.length)}.`),
    ...changed.map(({ id, after: now, difference }) => {
      const way = difference > 0 ? "longer" : "shorter";
      return `  ${id} is ${length(Math.abs(difference), 3)} ${way}: ${length(now)}.`;
    }),
  ];
  const cables = `${added.length} new, ${removed.length} gone, ${changed.length} changed in length, ${unchanged} as before`;
  return [
    `Cables: ${cables}. Bundles: ${newBundles.length} new, ${movedBundles.length} moved.`,
    ...lines.slice(0, MOST_LISTED),
    ...(lines.length > MOST_LISTED ? [`  And ${lines.length - MOST_LISTED} more.`] : []),
  ];
}
