/** What the core would refuse in an edited scene, and nothing can mend but another edit. */

import { LIMITS, type Scene } from "loomwright";
import { counted } from "../text/numbers.js";
import { listOf, nameOf } from "./changes.js";
import { classesOf, routesIn } from "./wiring.js";

function repeated(ids: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return ids.find((id) => seen.size === seen.add(id).size);
}

function* faultsOf(scene: Scene): Generator<string> {
  const routes = routesIn(scene);
  const counts: [count: number, limit: number, noun: string][] = [
    [listOf(scene, "objects").length, LIMITS.objects, "object"],
    [scene.connectors.length, LIMITS.connectors, "connector"],
    [listOf(scene, "waypoints").length, LIMITS.waypoints, "waypoint"],
    [routes.length, LIMITS.cables, "cable"],
    [classesOf(scene).length, LIMITS.classes, "class name"],
  ];
  for (const [count, limit, noun] of counts) if (count > limit) yield `The limit is ${counted(limit, noun)}.`;
  if (routes.some(({ via }) => via.length > LIMITS.via))
    yield `A cable can pass ${counted(LIMITS.via, "waypoint")} at most.`;
  for (const { id, ends } of listOf(scene, "nets")) {
    if (repeated(ends.map(({ connector, pin }) => JSON.stringify([connector, pin ?? ""]))))
      yield `${id} has that end already. Give it another pin.`;
  }
  const twice = repeated(routes.map(({ id }) => id));
  if (twice) yield `Two routes would be called “${twice}”. Choose another name.`;
  for (const [index, object] of listOf(scene, "objects").entries()) {
    const sides =
      object.shape === "box"
        ? object.size
        : object.shape === "cylinder"
          ? [object.radius, object.length]
          : [0];
    if (object.duct && sides.includes(0))
      yield `${nameOf(scene, { kind: "objects", index })} needs room inside to be a duct.`;
  }
}

/** Throws for a fault that is new, so that an invalid scene can still be mended step by step. */
export function refuseNewFaults(before: Scene, after: Scene): void {
  const faults = [...faultsOf(after)];
  const old = new Set(faults.length > 0 ? faultsOf(before) : []);
  const fault = faults.find((each) => !old.has(each));
  if (fault) throw new Error(fault);
}
