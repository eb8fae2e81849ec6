/** Edits as functions from a scene to a new one. They leave the old scene, and share all that they don't change. */

import type { Cable, Connector, Scene, Vec3 } from "loomwright";
import type { EditedObject } from "./routable.js";

interface Entries {
  objects: EditedObject;
  connectors: Connector;
  cables: Cable;
}

export type Kind = keyof Entries;

export interface Item {
  kind: Kind;
  index: number;
}

/** Entries copied out of a scene. */
export type Fragment = { [K in Kind]: Entries[K][] };

export const KINDS = ["objects", "connectors", "cables"] as const;

export function listOf<K extends Kind>(scene: Scene, kind: K): Entries[K][] {
  return (scene[kind] ?? []) as Entries[K][];
}

export function indicesOf(items: readonly Item[], kind: Kind): Set<number> {
  return new Set(items.filter((item) => item.kind === kind).map(({ index }) => index));
}

export function nameOf(scene: Scene, { kind, index }: Item): string {
  const entry = listOf(scene, kind)[index];
  return entry?.id ?? `${entry && "shape" in entry ? entry.shape : "object"} ${index + 1}`;
}

/** Drops the noise that arithmetic leaves in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(10)) + 0;
}

/** The fields that are set to `undefined` go. */
export function patched<Value extends object>(value: Value, changes: object): Value {
  const fields = Object.entries({ ...value, ...changes });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as Value;
}

/** `wanted` if it is free, and otherwise with the next number that is: J1 gives J2, and Box gives Box 2. */
export function freeId(taken: ReadonlySet<string | undefined>, wanted: string): string {
  if (!taken.has(wanted)) return wanted;
  const [, stem = `${wanted} `, digits = "1"] = /^(.*?)(\d{1,9})$/s.exec(wanted) ?? [];
  let number = Number(digits) + 1;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export function idsOf(scene: Scene, kind: Kind): Set<string | undefined> {
  return new Set(listOf(scene, kind).map(({ id }) => id));
}

/** The new entry is the last of its list, under a free id. */
export function added<K extends Kind>(scene: Scene, kind: K, entry: Entries[K] & { id: string }): Scene {
  return {
    ...scene,
    [kind]: [...listOf(scene, kind), { ...entry, id: freeId(idsOf(scene, kind), entry.id) }],
  };
}

export function changed<K extends Kind>(
  scene: Scene,
  kind: K,
  indices: Iterable<number>,
  changes: Partial<Entries[K]> | ((entry: Entries[K]) => object),
): Scene {
  const list = [...listOf(scene, kind)];
  let any = false;
  for (const index of indices) {
    const entry = list[index];
    if (!entry) continue;
    list[index] = patched(entry, typeof changes === "function" ? changes(entry) : changes);
    any = true;
  }
  return any ? { ...scene, [kind]: list } : scene;
}

/** A connector's cables follow its new name. */
export function renamed(scene: Scene, { kind, index }: Item, id: string): Scene {
  const old = listOf(scene, kind)[index]?.id;
  if (id === old) return scene;
  if (id === "") throw new Error("A name can't be empty.");
  if (idsOf(scene, kind).has(id)) throw new Error(`The name “${id}” is taken.`);
  const next = changed(scene, kind, [index], { id });
  if (kind !== "connectors") return next;
  const follow = (end: string) => (end === old ? id : end);
  return {
    ...next,
    cables: scene.cables.map((cable) => ({ ...cable, from: follow(cable.from), to: follow(cable.to) })),
  };
}

/** A connector takes its cables with it. */
export function removed(scene: Scene, items: readonly Item[]): Scene {
  const without = <K extends Kind>(kind: K) => {
    const gone = indicesOf(items, kind);
    return listOf(scene, kind).filter((_, index) => !gone.has(index));
  };
  const connectors = without("connectors");
  const left = new Set(connectors.map(({ id }) => id));
  const cables = without("cables").filter(({ from, to }) => left.has(from) && left.has(to));
  return { ...scene, ...(scene.objects && { objects: without("objects") }), connectors, cables };
}

export function copied(scene: Scene, items: readonly Item[]): Fragment {
  const chosen = <K extends Kind>(kind: K) => {
    const indices = indicesOf(items, kind);
    return listOf(scene, kind).filter((_, index) => indices.has(index));
  };
  return { objects: chosen("objects"), connectors: chosen("connectors"), cables: chosen("cables") };
}

/** Adds copies, moved by `offset`. Copied cables join the copies of their connectors, where those came too. */
export function pasted(scene: Scene, fragment: Fragment, offset: Vec3): Scene {
  const moved = (point: Vec3) => point.map((value, axis) => tidy(value + (offset[axis] ?? 0))) as Vec3;
  let next = scene;
  for (const object of fragment.objects)
    next = added(next, "objects", {
      ...object,
      id: object.id ?? object.shape,
      position: moved(object.position ?? [0, 0, 0]),
    });
  const copies = new Map<string, string | undefined>();
  for (const connector of fragment.connectors) {
    next = added(next, "connectors", {
      ...connector,
      position: connector.position && moved(connector.position),
    });
    copies.set(connector.id, next.connectors.at(-1)?.id);
  }
  for (const cable of fragment.cables)
    next = joined(next, {
      ...cable,
      from: copies.get(cable.from) ?? cable.from,
      to: copies.get(cable.to) ?? cable.to,
    });
  return next;
}

/** A name that no connector has makes an unplaced one. */
export function withConnector(scene: Scene, id: string): Scene {
  if (id === "") throw new Error("A cable needs a connector at each end.");
  return idsOf(scene, "connectors").has(id) ? scene : added(scene, "connectors", { id, position: null });
}

export function joined(scene: Scene, cable: Cable): Scene {
  return added(withConnector(withConnector(scene, cable.from), cable.to), "cables", cable);
}

/** The nearest of 1, 2, 5, 10, 20 and so on. */
export function niceNumber(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const lead = value / power;
  return tidy(power * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10));
}
