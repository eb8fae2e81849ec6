/** Clips, splices, the tape at branch points and the marks of contacts, as short tubes that thicken with the bundles. */

import type { Detail, DetailBundle, Network } from "loomwright";
import { Vector3 } from "three";
import { FITTING_COLORS } from "../../scene/palette.js";
import type { Wire } from "../look/wires.js";
import type { FinishedStretch } from "./finished-stretches.js";
import type { Stretch } from "./stretches.js";
import type { Tube } from "./tubes.js";

export const FITTING_DETAIL = { mostSides: 16, vertices: 40_000, tolerance: 0 };

/** A ring of a turned shape: how far along the axis, its radius, and how far its surface leans forward. */
type Profile = [along: number, radius: number, lean: number][];

const BAND: Profile = [
  [-1, 0.8, -0.25],
  [-0.8, 1, -0.12],
  [-0.6, 1, 0],
  [0.6, 1, 0],
  [0.8, 1, 0.12],
  [1, 0.8, 0.25],
];
const SPINDLE: Profile = [
  [-1, 0.5, -0.5],
  [-0.55, 1, -0.2],
  [0.55, 1, 0.2],
  [1, 0.5, 0.5],
];
const BALL: Profile = [-1.57, -1, -0.5, 0, 0.5, 1, 1.57].map((lean) => [0, 1, lean]);
const FOOT: Profile = [
  [0, 0, -1.57],
  [0, 2.6, -0.2],
  [0.5, 2.6, 0.2],
  [0.9, 1, 1.1],
  [2, 1, 0],
];

function turned(
  profile: Profile,
  centre: Vector3,
  tangent: Vector3,
  { length = 0, radius, color }: { length?: number; radius: number; color: number },
  seat = new Vector3(),
): Tube {
  const rings = profile.map(([along, scale, lean]) => ({
    centre,
    tangent,
    lateral: seat.clone().addScaledVector(tangent, along * length),
    scale,
    lean,
  }));
  return { rings, radius, color };
}

/** `seatAt` tells how far the bundle is drawn off its centre line. */
export function clipTubes({ clips, diameter }: DetailBundle, seatAt: (along: number) => Vector3): Tube[] {
  const color = FITTING_COLORS.clip;
  const [band, stem] = [0.57 * diameter, 0.11 * diameter];
  return clips.flatMap((clip) => {
    const [position, foot, normal, tangent] = [clip.position, clip.foot, clip.normal, clip.tangent].map(
      (vector) => new Vector3(...vector),
    ) as [Vector3, Vector3, Vector3, Vector3];
    const seat = seatAt(clip.along);
    const post = turned(FOOT, foot, normal, { length: stem, radius: stem, color });
    post.rings.push({
      centre: position,
      tangent: normal,
      lateral: seat.clone().addScaledVector(normal, -0.8 * band),
    });
    return [turned(BAND, position, tangent, { length: 0.16 * band, radius: band, color }, seat), post];
  });
}

export function contactTubes({ contacts = [], diameter }: DetailBundle): Tube[] {
  const look = { radius: 0.75 * diameter, color: FITTING_COLORS.contact };
  return contacts.map(({ position }) => turned(BALL, new Vector3(...position), new Vector3(0, 0, 1), look));
}

/** A sleeve in the net's colour round the bundle, with a dark band at the joint. */
export function spliceTubes({ splices = [] }: Network, wires: Wire[], stretches: Stretch[]): Tube[] {
  return splices.flatMap(({ id, bundles, pieces }) => {
    const [trunk] = stretches
      .filter(({ bundle }) => bundles.includes(bundle.id))
      .sort((a, b) => b.radius - a.radius);
    const { from } = trunk?.bundle ?? {};
    const end = trunk?.stations.at(from && "splice" in from && from.splice === id ? 0 : -1);
    if (!trunk || !end) return [];
    const [radius, color] = [1.35 * trunk.radius, wires.find((wire) => wire.id === pieces[0])?.color ?? 0];
    return [
      turned(SPINDLE, end.centre, end.tangent, { length: 2.2 * radius, radius, color }),
      turned(BAND, end.centre, end.tangent, {
        length: 0.3 * radius,
        radius: 1.1 * radius,
        color: FITTING_COLORS.tape,
      }),
    ];
  });
}

/** Each branch point is taped around its thickest bundle. */
export function tapeTubes({ branchPoints }: Detail, stretches: Map<string, FinishedStretch>): Tube[] {
  return branchPoints.flatMap(({ id, bundles }) => {
    const [trunk] = bundles.flatMap((name) => stretches.get(name) ?? []).sort((a, b) => b.radius - a.radius);
    if (!trunk) return [];
    const { from } = trunk.bundle;
    const end = trunk.stations.at("branchPoint" in from && from.branchPoint === id ? 0 : -1);
    const look = { length: 0.6 * trunk.radius, radius: 1.07 * trunk.radius, color: FITTING_COLORS.tape };
    return end ? turned(BAND, end.centre, end.tangent, look) : [];
  });
}
