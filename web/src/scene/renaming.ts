/** New names, which all that refers to the old ones follows. */

import type { Cable, Net, Scene } from "loomwright";
import { changed, type Item, listOf, patched, takenIds } from "./changes.js";
import { classesOf, routesIn } from "./wiring.js";

type Follow = (name: string) => string;

const same: Follow = (name) => name;

export interface Names {
  connector?: Follow;
  waypoint?: Follow;
  class?: Follow;
}

export function cableFollowing(cable: Cable, names: Names): Cable {
  const { connector = same, waypoint = same, class: wireClass = same } = names;
  return patched(cable, {
    from: connector(cable.from),
    to: connector(cable.to),
    via: cable.via?.map(waypoint),
    class: cable.class && wireClass(cable.class),
  });
}

export function netFollowing(net: Net, names: Names): Net {
  const { connector = same, waypoint = same, class: wireClass = same } = names;
  return patched(net, {
    ends: net.ends.map((end) =>
      patched(end, { connector: connector(end.connector), via: end.via?.map(waypoint) }),
    ),
    wires: net.wires?.map((wire) => cableFollowing(wire, names)),
    class: net.class && wireClass(net.class),
  });
}

function wiringFollowing(scene: Scene, names: Names): Scene {
  return patched(scene, {
    cables: scene.cables.map((cable) => cableFollowing(cable, names)),
    nets: scene.nets?.map((net) => netFollowing(net, names)),
  });
}

/** `after` has the same routes in the same order. A leg's id changes with its net's, its connector's and its pin. */
export function locksFollowing(before: Scene, after: Scene, connector = same): Scene {
  if (!after.locks) return after;
  const routes = routesIn(after);
  const ids = new Map(routesIn(before).map(({ id }, at) => [id, routes[at]?.id]));
  const locks = after.locks.map((lock) =>
    patched(lock, {
      cables: lock.cables.map((id) => ids.get(id) ?? id),
      from: lock.from && connector(lock.from),
      to: lock.to && connector(lock.to),
    }),
  );
  return { ...after, locks };
}

export function renamed(scene: Scene, { kind, index }: Item, id: string): Scene {
  const old = listOf(scene, kind)[index]?.id;
  if (id === old) return scene;
  if (id === "") throw new Error("A name can't be empty.");
  if (takenIds(scene, kind).has(id)) throw new Error(`The name “${id}” is taken.`);
  const next = changed(scene, kind, [index], { id });
  const follow: Follow = (name) => (name === old ? id : name);
  if (kind === "objects") return next;
  if (kind === "waypoints") return wiringFollowing(next, { waypoint: follow });
  if (kind !== "connectors") return locksFollowing(scene, next);
  return locksFollowing(scene, wiringFollowing(next, { connector: follow }), follow);
}

export function renamedClass(scene: Scene, old: string, name: string): Scene {
  if (name === old) return scene;
  if (name === "") throw new Error("A name can't be empty.");
  if (classesOf(scene).includes(name)) throw new Error(`The name “${name}” is taken.`);
  const follow: Follow = (each) => (each === old ? name : each);
  const renaming = <Entry extends { classes?: string[] }>(entry: Entry): Entry =>
    entry.classes?.includes(old) ? { ...entry, classes: entry.classes.map(follow) } : entry;
  return patched(wiringFollowing(scene, { class: follow }), {
    objects: scene.objects?.map(renaming),
    rules: scene.rules && patched(scene.rules, { separation: scene.rules.separation?.map(renaming) }),
  });
}
