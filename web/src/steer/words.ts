/** Bundles and waypoints in plain words, for the card and for screen readers. */

import type { Scene, Unit, Vec3, Waypoint } from "loomwright";
import { millimetresPer } from "loomwright";
import { waypointsOf, wiresAndNets } from "../scene/wiring.js";

export const KIND_WORDS = { point: "Waypoint", clip: "Clip", grommet: "Grommet" };

export const titleOf = ({ id, kind = "point" }: Waypoint): string => `${KIND_WORDS[kind]} ${id}`;

/** To the millimetre. */
export function placeWords(position: Vec3, units: Unit = "mm"): string {
  const decimals = Math.ceil(Math.log10(millimetresPer(units)));
  return `${position.map((value) => Number(value.toFixed(decimals)) + 0).join(", ")} ${units}`;
}

/** The cables and nets that are sent through a waypoint. */
export const wiresVia = (scene: Scene, id: string): string[] =>
  wiresAndNets(scene).flatMap((wire) => (waypointsOf(wire).includes(id) ? wire.id : []));
