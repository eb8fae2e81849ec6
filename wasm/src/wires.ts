/** A scene's cables, with what its nets add to them. */

import { legId, type Network, type Piece } from "./network.js";
import type { Cable, Net, Scene } from "./scene.js";

/** The ids of a net's routes, one for each end after the first. */
export const legIdsOf = ({ id, ends }: Net): string[] => ends.slice(1).map((end) => legId(id, end));

/** The keys of a candidate's `routes`: the cables, and then the legs of the nets. */
export function routeIdsOf({ cables, nets = [] }: Pick<Scene, "cables" | "nets">): string[] {
  return [...cables.map(({ id }) => id), ...nets.flatMap(legIdsOf)];
}

function asCable({ id, from, to, diameter, crossSection }: Piece, net: Net | undefined): Cable {
  const cable = {
    id,
    from: "splice" in from ? from.splice : from.connector,
    to: "splice" in to ? to.splice : to.connector,
    fromPin: "splice" in from ? undefined : from.pin,
    toPin: "splice" in to ? undefined : to.pin,
    diameter,
    crossSection,
    net: net?.id,
    class: net?.class,
    minBendRadius: net?.minBendRadius,
    color: net?.color,
    description: net?.description,
  };
  return Object.fromEntries(Object.entries(cable).filter(([, value]) => value !== undefined)) as typeof cable;
}

/**
 * All that a network's lists may name: the scene's cables, and then its pieces as cables.
 * A piece's `from` and `to` are a connector's or a splice's id, and its `net` is its net's.
 */
export function wiresOf(
  { cables, nets = [] }: Pick<Scene, "cables" | "nets">,
  network?: Pick<Network, "pieces">,
): Cable[] {
  if (!network?.pieces?.length) return cables;
  const byId = new Map(nets.map((net) => [net.id, net]));
  return [...cables, ...network.pieces.map((piece) => asCable(piece, byId.get(piece.net)))];
}
