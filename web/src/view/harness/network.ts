/** A candidate as stretches, and each cable as its passages through them. */

import type { Candidate, Vec3 } from "loomwright";
import { Vector3 } from "three";
import type { Wire } from "../look/wires.js";
import type { Disc } from "./packing.js";
import { buildSpine, type Station } from "./spine.js";

/** A bundle, or the lead from a connector's true place to its grid node. */
export interface Stretch {
  points: Vec3[];
  radius: number;
  stations: Station[];
  passages: Passage[];
  packed: boolean;
}

/** One cable in one stretch, with its place in the cross-section. */
export interface Passage extends Disc {
  wire: Wire;
  stretch: Stretch;
  forward: boolean;
  previous?: Passage;
  next?: Passage;
}

export interface Network {
  stretches: Stretch[];
  /** For each wire, in order from its `from` to its `to`. */
  passages: Passage[][];
}

/** The rule of thumb for a bundle's diameter, for leads, which the solver knows nothing of. */
export function bundleDiameter(diameters: number[]): number {
  const root = Math.sqrt(diameters.reduce((sum, diameter) => sum + diameter ** 2, 0));
  return diameters.length > 1 ? 1.2 * root : root;
}

const newStretch = (points: Vec3[], radius: number): Stretch => ({
  points,
  radius,
  stations: [],
  passages: [],
  packed: false,
});

export function buildNetwork(candidate: Candidate, wires: Wire[], cell: number): Network {
  const stretches = candidate.bundles
    .filter((bundle) => bundle.points.length > 1)
    .map((bundle) => newStretch(bundle.points, bundle.diameter / 2));
  const entrances = new Map<string, { stretch: Stretch; forward: boolean }>();
  for (const stretch of stretches) {
    entrances.set(`${stretch.points[0]}|${stretch.points[1]}`, { stretch, forward: true });
    entrances.set(`${stretch.points.at(-1)}|${stretch.points.at(-2)}`, { stretch, forward: false });
  }

  const leads = new Map<string, Stretch>();
  const leadFrom = (place: Vec3, node: Vec3 | undefined) => {
    if (!node || new Vector3(...place).distanceTo(new Vector3(...node)) < 0.02 * cell) return undefined;
    const key = `${place}|${node}`;
    if (!leads.has(key)) leads.set(key, newStretch([place, node], 0));
    return leads.get(key);
  };

  const routes = new Map(Object.entries(candidate.routes));
  const passages = wires.map((wire) => {
    const route = routes.get(wire.id) ?? [];
    const chain: Passage[] = [];
    const pass = (stretch: Stretch | undefined, forward: boolean) => {
      if (!stretch) return;
      const passage: Passage = { wire, stretch, forward, x: 0, y: 0, radius: wire.diameter / 2 };
      const previous = chain.at(-1);
      if (previous) [previous.next, passage.previous] = [passage, previous];
      stretch.passages.push(passage);
      chain.push(passage);
    };
    if (`${wire.start}` === `${wire.end}`) return chain;
    pass(leadFrom(wire.start, route[0]), true);
    for (let index = 0; index < route.length - 1; ) {
      const entrance = entrances.get(`${route[index]}|${route[index + 1]}`);
      if (!entrance) throw new Error(`Cable ${wire.id} leaves its bundles at ${route[index]}.`);
      pass(entrance.stretch, entrance.forward);
      index += entrance.stretch.points.length - 1;
    }
    pass(leadFrom(wire.end, route.at(-1)), false);
    return chain;
  });

  for (const lead of leads.values()) {
    lead.radius = bundleDiameter(lead.passages.map(({ wire }) => wire.diameter)) / 2;
    stretches.push(lead);
  }
  for (const stretch of stretches) {
    const setBack = (atStart: boolean) =>
      stretch.passages.some((passage) => (passage.forward === atStart ? passage.previous : passage.next))
        ? cell
        : 0;
    stretch.stations = buildSpine(stretch.points, cell, [setBack(true), setBack(false)]);
  }
  return { stretches, passages };
}
