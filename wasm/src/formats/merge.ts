import type { Diagnostic } from "../result.js";
import type { Cable, Connector, Net, Scene } from "../scene.js";
import { routeIdsOf } from "../wires.js";
import type { ReadScene } from "./types.js";
import { UniqueIds } from "./unique-ids.js";
import { convertUnits } from "./units.js";

const SETTINGS = ["grid", "clearance", "field", "rules", "reference"] as const;

function same(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Gives the added items ids that neither list has, where the first list has theirs. */
function renamer(
  kept: { id?: string }[],
  added: { id?: string }[],
  renamed: string[],
): (id: string) => string {
  const taken = new Set(kept.map(({ id }) => id));
  const ids = new UniqueIds();
  for (const id of new Set([...taken, ...added.map((item) => item.id)])) if (id !== undefined) ids.claim(id);
  return (id) => {
    if (!taken.has(id)) return id;
    const newId = ids.claim(id);
    renamed.push(`"${id}" is now "${newId}"`);
    return newId;
  };
}

/** Connectors or waypoints, of which those with one id and one place become one, and what the added ones are called now. */
function mergePlaces<Place extends Connector>(
  kept: Place[],
  added: Place[],
  renamed: string[],
): [Place[], (id: string) => string] {
  const places = kept.map((place) => ({ ...place }));
  const byId = new Map(places.map((place) => [place.id, place]));
  const rename = renamer(kept, added, renamed);
  const newIds = new Map<string, string>();
  for (const place of added) {
    const twin = byId.get(place.id);
    if (twin && (!twin.position || !place.position || same(twin.position, place.position))) {
      Object.assign(twin, { ...place, ...twin, position: twin.position ?? place.position });
    } else {
      const id = rename(place.id);
      newIds.set(place.id, id);
      places.push({ ...place, id });
    }
  }
  return [places, (id) => newIds.get(id) ?? id];
}

/** Adds one scene to another, in the first one's unit. */
export function mergeScenes(base: Scene, addition: Scene): ReadScene {
  const added = convertUnits(addition, base.units ?? "mm");
  const warnings: Diagnostic[] = [];
  const renamed: string[] = [];
  for (const setting of SETTINGS) {
    if (setting in base && setting in added && !same(base[setting], added[setting])) {
      warnings.push({
        message: `Its "${setting}" is left out, since an earlier file has one.`,
        place: setting,
      });
    }
  }

  const [connectors, connectorId] = mergePlaces(base.connectors, added.connectors, renamed);
  const [waypoints, waypointId] = mergePlaces(base.waypoints ?? [], added.waypoints ?? [], renamed);
  const viaOf = ({ via }: { via?: string[] }): { via: string[] } | undefined =>
    via && { via: via.map(waypointId) };
  const rewired = (cable: Cable): Cable => ({
    ...cable,
    from: connectorId(cable.from),
    to: connectorId(cable.to),
    ...viaOf(cable),
  });

  // Cables and nets share their names, and locks know the legs of nets by theirs.
  const wiring = ({ cables, nets = [] }: Scene): (Cable | Net)[] => [...cables, ...nets];
  const renameWire = renamer(wiring(base), wiring(added), renamed);
  const cables = added.cables.map((cable) => ({ ...rewired(cable), id: renameWire(cable.id) }));
  const nets = (added.nets ?? []).map((net) => ({
    ...net,
    id: renameWire(net.id),
    ends: net.ends.map((end) => ({ ...end, connector: connectorId(end.connector), ...viaOf(end) })),
    ...(net.wires && { wires: net.wires.map(rewired) }),
  }));
  const newRoutes = routeIdsOf({ cables, nets });
  const routeIds = new Map(routeIdsOf(added).map((id, index) => [id, newRoutes[index]]));
  const renameLock = renamer(base.locks ?? [], added.locks ?? [], renamed);
  const locks = (added.locks ?? []).map((lock) => ({
    ...lock,
    id: renameLock(lock.id),
    cables: lock.cables.map((id) => routeIds.get(id) ?? id),
    ...(lock.from && { from: connectorId(lock.from) }),
    ...(lock.to && { to: connectorId(lock.to) }),
  }));
  const renameObject = renamer(base.objects ?? [], added.objects ?? [], renamed);
  const objects = (added.objects ?? []).map((object) =>
    object.id === undefined ? object : { ...object, id: renameObject(object.id) },
  );
  if (renamed.length > 0)
    warnings.push({ message: `An earlier file has the same ids: ${renamed.join(", ")}.` });

  const scene: Scene = { ...added, ...base, connectors, cables: [...base.cables, ...cables] };
  if (objects.length > 0) scene.objects = [...(base.objects ?? []), ...objects];
  if (waypoints.length > 0) scene.waypoints = waypoints;
  if (nets.length > 0) scene.nets = [...(base.nets ?? []), ...nets];
  if (locks.length > 0) scene.locks = [...(base.locks ?? []), ...locks];
  return { scene, warnings };
}
