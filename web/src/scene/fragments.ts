/** Entries that are copied out of a scene, and into one. */

import type { Scene, Vec3 } from "loomwright";
import { joined, withConnector, withWaypoints } from "./cables.js";
import { added, type Entries, type Item, indicesOf, type Kind, listOf, patched, tidy } from "./changes.js";
import { cableFollowing, type Names, netFollowing } from "./renaming.js";
import { listed, type Outcome } from "./settling.js";
import { classesOf, connectorsOf, waypointsOf, withoutRulesFor } from "./wiring.js";

export type Fragment = { [K in Kind]: Entries[K][] };

export function copied(scene: Scene, items: readonly Item[]): Fragment {
  const chosen = <K extends Kind>(kind: K) => {
    const indices = indicesOf(items, kind);
    return listOf(scene, kind).filter((_, index) => indices.has(index));
  };
  return {
    objects: chosen("objects"),
    connectors: chosen("connectors"),
    waypoints: chosen("waypoints"),
    cables: chosen("cables"),
    nets: chosen("nets"),
  };
}

/**
 * Adds copies, moved by `offset`. Copied cables and nets run by the copies of their connectors and waypoints, where those
 * came too. One that the scene lacks is added unplaced.
 */
export function pasted(scene: Scene, fragment: Fragment, offset: Vec3): Outcome {
  const moved = (point: Vec3) => point.map((value, axis) => tidy(value + (offset[axis] ?? 0))) as Vec3;
  let next = scene;
  const paste = (kind: "connectors" | "waypoints") => {
    const copies = new Map<string, string | undefined>();
    // A copy must not take the name of another stop that the cables have.
    const stops = [...fragment.cables, ...fragment.nets].flatMap(
      kind === "connectors" ? connectorsOf : waypointsOf,
    );
    const others = stops.filter((id) => !fragment[kind].some((entry) => entry.id === id));
    next = kind === "connectors" ? others.reduce(withConnector, next) : withWaypoints(next, others);
    for (const entry of fragment[kind]) {
      next = added(next, kind, patched(entry, { position: entry.position && moved(entry.position) }));
      copies.set(entry.id, listOf(next, kind).at(-1)?.id);
    }
    return (id: string) => copies.get(id) ?? id;
  };
  const names: Names = { connector: paste("connectors"), waypoint: paste("waypoints") };
  for (const cable of fragment.cables) next = joined(next, cableFollowing(cable, names));
  for (const net of fragment.nets) next = added(next, "nets", netFollowing(net, names));

  const known = classesOf(next);
  const unknown = [...new Set(fragment.objects.flatMap(({ classes }) => classes ?? []))].filter(
    (name) => !known.includes(name),
  );
  const { objects = [] } = withoutRulesFor({ ...next, objects: fragment.objects }, unknown);
  for (const object of objects)
    next = added(next, "objects", {
      ...object,
      id: object.id ?? object.shape,
      position: moved(object.position ?? [0, 0, 0]),
    });
  const note = `No cable here has the class ${listed(unknown)}, so the copies come without what applied to it.`;
  return { scene: next, notes: unknown.length > 0 ? [note] : [] };
}
