/** The harness as it is drawn, what of it is selected, and what screen readers are told. */

import { computed } from "@preact/signals";
import type { DetailBundle, Lock, NetworkBundle, Vec3 } from "loomwright";
import { owned } from "../platform/owned.js";
import { typicalCell } from "../scene/grid.js";
import { drawnFinish } from "../state/finishing.js";
import { draft } from "../state/project.js";
import { routed } from "../state/solver.js";
import { drawnNetwork } from "../state/wires.js";
import { bundleLike, locksOn, routesThrough } from "./geometry/bundles.js";
import { pointAt } from "./geometry/lines.js";

/** A place on a bundle, counted among its points. */
export interface Grip {
  bundle: NetworkBundle;
  place: number;
}

/** A bundle is known by its routes and a point, so that it stays selected as the solver and finishing go on. */
type Selection =
  { routes: string[]; near: Vec3; waypoint?: undefined } | { routes?: undefined; waypoint: string };

const [selection, setSelection] = owned<Selection | undefined>(undefined);
/** The locks that stopped the last try to move the selection. */
const [inTheWay, setInTheWay] = owned<Lock[]>([]);
const [announcement, setAnnouncement] = owned("");
/** Whether anything has been selected since the page opened. */
const [hasSelected, setHasSelected] = owned(false);

export { announcement, hasSelected, inTheWay };

export const announce = (words: string): void => setAnnouncement(words);

export const cell = computed(() => (routed.value ? typicalCell(routed.value.grid) : 0));

export const drawnLine = (bundle: NetworkBundle): Vec3[] =>
  (drawnFinish.value?.atRest && (bundle as DetailBundle).sagged) || bundle.points;
export const drawnPoint = ({ bundle, place }: Grip): Vec3 => pointAt(drawnLine(bundle), place);

/** The locks of each drawn bundle that has any. */
export const lockedBundles = computed(() => {
  const [network, scene] = [drawnNetwork.value, routed.value?.scene];
  if (!network || !scene) return new Map<NetworkBundle, Lock[]>();
  const all = network.bundles.map((bundle) => [bundle, locksOn(scene, network, bundle, cell.value)] as const);
  return new Map(all.filter(([, locks]) => locks.length > 0));
});

export const selectedBundle = computed((): Grip | undefined => {
  const [now, network] = [selection.value, drawnNetwork.value];
  return now?.routes && network ? bundleLike(network, now.routes, now.near) : undefined;
});

export const selectedWaypoint = computed(() =>
  draft.value?.waypoints?.find(({ id, position }) => position && id === selection.value?.waypoint),
);

function select(next: Selection | undefined): void {
  setSelection(next);
  if (next) setHasSelected(true);
  setInTheWay([]);
}

export function selectBundle({ bundle, place }: Grip): void {
  const network = drawnNetwork.peek();
  if (network) select({ routes: routesThrough(network, bundle), near: pointAt(bundle.points, place) });
}

export const selectWaypoint = (id: string): void => select({ waypoint: id });
export const selectNothing = (): void => select(undefined);

export function noteLocks(locks: Lock[]): void {
  setInTheWay(locks);
  if (locks.length > 0) announce("This bundle is locked. Unlock it to move it.");
}
