/** Where bundles pass the scene's grommets and fixed clips. */

import { apart, CentreLine } from "../../centre-line.js";
import type { Clip } from "../../detail.js";
import type { Network, NetworkBundle } from "../../network.js";
import type { Scene, Vec3, Waypoint } from "../../scene.js";
import { GROMMET_BORE_MILLIMETRES, GROMMET_LENGTH_MILLIMETRES } from "../../scene-facts.js";
import { pathLength } from "../polyline.js";
import { millimetresPer } from "../units.js";

/** A waypoint on a bundle. `bore` and `length` are filled in, and mean something for a grommet only. */
export interface Fixing extends Waypoint {
  position: Vec3;
  bore: number;
  length: number;
  /** From the bundle's first point. */
  along: number;
  /** Unit vector along the bundle. */
  tangent: Vec3;
  /** The bundle's own clip there, if finishing gave it one. */
  clip?: Clip;
}

/** `clips` are those that finishing placed freely. */
export type FixedBundle = NetworkBundle & { clips: Clip[]; fixings: Fixing[] };

/** The network's bundles, each with the waypoints that it passes, in order. One at a junction is on one bundle. */
export function withWaypoints(scene: Scene, network: Network): FixedBundle[] {
  const millimetre = 1 / millimetresPer(scene.units ?? "mm");
  const atJunction = new Set<string>();
  return network.bundles.map((bundle: NetworkBundle & { clips?: Clip[] }) => {
    const { points, diameter, clips = [] } = bundle;
    const line = new CentreLine(scene.waypoints?.length ? points : []);
    const fixings = (scene.waypoints ?? []).flatMap((waypoint): Fixing[] => {
      const { id, kind, position } = waypoint;
      const {
        bore = GROMMET_BORE_MILLIMETRES * millimetre,
        length = GROMMET_LENGTH_MILLIMETRES * millimetre,
      } = waypoint;
      const foot = position && line.footOf(position, (kind === "grommet" ? bore : diameter) / 2);
      if (!foot) return [];
      const step = Math.min(Math.floor(foot.at), points.length - 2);
      if (foot.at === 0 || foot.at === points.length - 1) {
        // A bundle that only ends near it leaves it to the one that goes on.
        if (foot.distance > diameter / 1000 || atJunction.has(id)) return [];
        atJunction.add(id);
      }
      const [from, to] = points.slice(step) as [Vec3, Vec3];
      const span = apart(from, to);
      const along = pathLength(points.slice(0, step + 1)) + (foot.at - step) * span;
      const tangent = (
        span > 0 ? to.map((value, axis) => (value - (from[axis] ?? 0)) / span) : [1, 0, 0]
      ) as Vec3;
      const clip = clips.find(
        (own) => kind !== "point" && kind && apart(own.position, position) <= diameter / 2,
      );
      return [{ ...waypoint, position, bore, length, along, tangent, clip }];
    });
    return {
      ...bundle,
      clips: clips.filter((clip) => !fixings.some((fixing) => fixing.clip === clip)),
      fixings: fixings.sort((one, other) => one.along - other.along),
    };
  });
}

const isPart = ({ kind }: Fixing): boolean => kind === "clip" || kind === "grommet";

/** The same without plain waypoints, which are nothing to buy or to fit. */
export function withFixings(scene: Scene, network: Network): FixedBundle[] {
  return withWaypoints(scene, network).map((bundle) => ({
    ...bundle,
    fixings: bundle.fixings.filter(isPart),
  }));
}

/** Each once, though several bundles may share a grommet, and with the diameter of one that passes it. */
export function fixingsOf(bundles: FixedBundle[]): (Fixing & { diameter: number })[] {
  const all = bundles.flatMap(({ fixings, diameter }) => fixings.map((fixing) => ({ ...fixing, diameter })));
  return [...new Map(all.map((fixing) => [fixing.id, fixing])).values()];
}
