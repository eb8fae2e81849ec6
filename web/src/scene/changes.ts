/** Edits as functions from a scene to a new one. They leave the old scene, and share all that they don't change. */

import type { Cable, Connector, Net, Scene, Waypoint } from "loomwright";
import type { EditedObject } from "./routable.js";

export interface Entries {
  objects: EditedObject;
  connectors: Connector;
  waypoints: Waypoint;
  cables: Cable;
  nets: Net;
}

export type Kind = keyof Entries;

export interface Item {
  kind: Kind;
  index: number;
}

export const KINDS = ["objects", "connectors", "waypoints", "cables", "nets"] as const;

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

/** The ids that an entry of this kind can't have. Cables and nets share theirs. */
export function takenIds(scene: Scene, kind: Kind): Set<string | undefined> {
  const kinds = kind === "cables" || kind === "nets" ? (["cables", "nets"] as const) : [kind];
  return new Set(kinds.flatMap((each) => listOf(scene, each).map(({ id }) => id)));
}

/** The new entry is the last of its list, under a free id. */
export function added<K extends Kind>(scene: Scene, kind: K, entry: Entries[K] & { id: string }): Scene {
  return {
    ...scene,
    [kind]: [...listOf(scene, kind), { ...entry, id: freeId(takenIds(scene, kind), entry.id) }],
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

/** The nearest of 1, 2, 5, 10, 20 and so on. */
export function niceNumber(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const lead = value / power;
  return tidy(power * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10));
}
