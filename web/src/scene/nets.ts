/** Edits of nets: making them, and changing their ends. */

import type { Cable, Net, NetEnd, Scene } from "loomwright";
import { withConnector } from "./cables.js";
import { added, changed, patched } from "./changes.js";
import { locksFollowing } from "./renaming.js";
import { isAt, listed, type Outcome, removed } from "./settling.js";

const endsOf = ({ from, fromPin, to, toPin }: Cable): NetEnd[] => [
  patched({ connector: from }, { pin: fromPin || undefined }),
  patched({ connector: to }, { pin: toPin || undefined }),
];

const same = (one: NetEnd, other: NetEnd): boolean => isAt(one, other.connector, other.pin);

/** Each once, and the one that most wires have first. */
function distinctEnds(wires: Cable[]): NetEnd[] {
  const all = wires.flatMap(endsOf);
  const distinct = all.filter((end, at) => all.findIndex((other) => same(end, other)) === at);
  const uses = distinct.map((end) => all.filter((other) => same(end, other)).length);
  return [...distinct.splice(uses.indexOf(Math.max(...uses)), 1), ...distinct];
}

/** The ends that the wires don't join to the first. */
function unreached(ends: NetEnd[], wires: Cable[]): NetEnd[] {
  const reached = ends.slice(0, 1);
  const isReached = (end: NetEnd) => reached.some((other) => same(end, other));
  for (const end of reached) {
    const touching = wires.map(endsOf).filter((pair) => pair.some((other) => same(end, other)));
    for (const other of touching.flat()) if (!isReached(other)) reached.push(other);
  }
  return ends.filter((end) => !isReached(end));
}

/** One net in place of these cables. It keeps them, for its pieces' sizes and for the way back. */
export function netOfWires(scene: Scene, indices: ReadonlySet<number>): Outcome {
  const wires = scene.cables.filter((_, index) => indices.has(index));
  const classes = new Set(wires.map((wire) => wire.class));
  if (classes.size > 1) throw new Error("A net has one class, and these cables differ in theirs.");
  const [first, ...others] = distinctEnds(wires);
  if (!first || others.length === 0) throw new Error("A net needs two ends, and these cables have only one.");

  const carried = new Set<Cable>();
  const ends = others.map((end) => {
    const runs = (wire: Cable, pair: NetEnd[]) =>
      endsOf(wire).every((own, at) => same(own, pair[at] as NetEnd));
    const wire = wires.find(
      (each) => each.via?.length && (runs(each, [first, end]) || runs(each, [end, first])),
    );
    if (!wire) return end;
    carried.add(wire);
    return { ...end, via: runs(wire, [first, end]) ? wire.via : wire.via?.toReversed() };
  });
  const greatest = (field: "minBendRadius" | "costFactor", usual: number) => {
    const value = Math.max(...wires.map((wire) => wire[field] ?? usual));
    return value === usual ? undefined : value;
  };
  const net = patched<Net>(
    { id: wires.find((wire) => wire.net)?.net ?? "N1", ends: [first, ...ends], wires },
    {
      class: wires[0]?.class,
      minBendRadius: greatest("minBendRadius", 0),
      costFactor: greatest("costFactor", 1),
      color: wires[0]?.color,
    },
  );

  const namesOf = (applies: (wire: Cable) => unknown) => wires.filter(applies).map(({ id }) => id);
  const circuits = [...new Set(wires.flatMap((wire) => wire.net || []))];
  const remarks: [names: string[], words: string][] = [
    [unreached(net.ends, wires).map(({ connector }) => connector), "No wire led from its first end to"],
    [circuits.length > 1 ? circuits : [], "It joins the circuits"],
    [namesOf((wire) => wire.via?.length && !carried.has(wire)), "It doesn't pass the waypoints of"],
    [namesOf((wire) => wire.maxLength), "It doesn't keep the greatest length of"],
  ];
  const items = [...indices].map((index) => ({ kind: "cables" as const, index }));
  const next = added(removed(scene, items), "nets", net);
  const notes = remarks.flatMap(([names, words]) => (names.length > 0 ? `${words} ${listed(names)}.` : []));
  return { scene: next, notes: notes.length > 0 ? [`${next.nets?.at(-1)?.id} is a net now.`, ...notes] : [] };
}

/** Names that no connector has make unplaced ones. */
export function withNet(scene: Scene, connectors: readonly string[]): Scene {
  const ends = connectors.map((connector) => ({ connector }));
  return added(connectors.reduce(withConnector, scene), "nets", { id: "N1", ends });
}

const withEnds = (scene: Scene, index: number, change: (ends: NetEnd[]) => NetEnd[]): Scene =>
  changed(scene, "nets", [index], ({ ends }) => ({ ends: change(ends) }));

export const withEnd = (scene: Scene, index: number, end: NetEnd): Scene =>
  withEnds(withConnector(scene, end.connector), index, (ends) => [...ends, end]);

export const withoutEnd = (scene: Scene, index: number, at: number): Scene =>
  withEnds(scene, index, (ends) => ends.toSpliced(at, 1));

export const fedFrom = (scene: Scene, index: number, at: number): Scene =>
  withEnds(scene, index, (ends) => [...ends.slice(at, at + 1), ...ends.toSpliced(at, 1)]);

/** The wires that the net stands in for go with the end. Its locks stay if only the pin is new. */
export function changedEnd(scene: Scene, index: number, at: number, changes: Partial<NetEnd>): Scene {
  const old = scene.nets?.[index]?.ends[at];
  if (!old) return scene;
  const end = patched(old, changes);
  const following = (wire: Cable) =>
    patched(wire, {
      ...(isAt(old, wire.from, wire.fromPin) && { from: end.connector, fromPin: end.pin }),
      ...(isAt(old, wire.to, wire.toPin) && { to: end.connector, toPin: end.pin }),
    });
  const next = changed(withConnector(scene, end.connector), "nets", [index], ({ ends, wires }) => ({
    ends: ends.with(at, end),
    wires: wires?.map(following),
  }));
  return end.connector === old.connector ? locksFollowing(scene, next) : next;
}
