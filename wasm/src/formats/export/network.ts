/** A harness as nodes and segments, in which every wire runs unbroken from connector to connector. */

import type { Detail } from "../../detail.js";
import { inputError } from "../../error.js";
import type { Candidate } from "../../result.js";
import type { Scene, Vec3 } from "../../scene.js";
import { distance } from "../polyline.js";
import { type Run, runsOf } from "./harness.js";

export interface Network {
  segments: Run[];
  /** By cable id, in order from its `from`. */
  paths: Map<string, Run[]>;
}

export const placeKey = (point: Vec3): string => point.map((value) => Number(value.toPrecision(8))).join();

export const endsOf = ({ points }: Run): [Vec3, Vec3] => [points[0], points.at(-1)] as [Vec3, Vec3];

/** A grid route starts at the node nearest its connector, so a straight lead joins the two. */
export function networkOf(scene: Scene, candidate: Candidate, detail: Detail | undefined): Network {
  const runs = runsOf(candidate, detail).filter(({ points }) => points.length > 1);
  const runsByCable = new Map(scene.cables.map(({ id }) => [id, [] as Run[]]));
  for (const run of runs) for (const id of run.cables) runsByCable.get(id)?.push(run);
  const places = new Map(scene.connectors.map(({ id, position }) => [id, position]));
  const leads = new Map<string, Run>();
  const paths = new Map<string, Run[]>();
  for (const { id, from, to, diameter = 0 } of scene.cables) {
    const [start, end] = [places.get(from), places.get(to)];
    if (!start || !end)
      throw inputError(`The connector "${start ? to : from}" has no place. Place it, and route again.`);
    const path: Run[] = [];
    let at = start;
    const leadTo = (point: Vec3): void => {
      if (placeKey(at) === placeKey(point)) return;
      const key = [at, point].map(placeKey).sort().join(" ");
      const lead = leads.get(key) ?? {
        id: `L${leads.size + 1}`,
        cables: [],
        clips: [],
        diameter,
        points: [at, point],
        length: distance(at, point),
      };
      lead.cables.push(id);
      leads.set(key, lead);
      path.push(lead);
    };
    const left = new Set(runsByCable.get(id));
    let reached = (!detail && candidate.routes[id]?.[0]) || start;
    while (left.size > 0) {
      const ways = [...left].flatMap((run) =>
        [endsOf(run), endsOf(run).toReversed()].map((ends) => ({ run, ends: ends as [Vec3, Vec3] })),
      );
      const { run, ends } = ways.reduce((one, other) =>
        distance(other.ends[0], reached) < distance(one.ends[0], reached) ? other : one,
      );
      leadTo(ends[0]);
      path.push(run);
      left.delete(run);
      at = ends[1];
      reached = at;
    }
    leadTo(end);
    paths.set(id, path);
  }
  return { segments: [...runs, ...leads.values()], paths };
}
