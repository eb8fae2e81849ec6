/** What cables and nets refer to, and the scene without what refers to some that have gone. */

import { type Cable, legId, type Net, type Scene, type SceneObject } from "loomwright";

/** A cable, or a net's leg from its first end to another. */
export interface Route {
  id: string;
  from: string;
  to: string;
  via: string[];
  kind: "cables" | "nets";
  index: number;
  /** Of a leg: the end that it runs to. */
  end?: number;
}

export type Stops = (wire: Cable | Net) => string[];

export const connectorsOf: Stops = (wire) =>
  "ends" in wire ? wire.ends.map(({ connector }) => connector) : [wire.from, wire.to];
export const waypointsOf: Stops = (wire) =>
  "ends" in wire ? wire.ends.flatMap(({ via }) => via ?? []) : (wire.via ?? []);

export const wiresAndNets = ({ cables, nets }: Scene): (Cable | Net)[] => [...cables, ...(nets ?? [])];

export function routesIn({ cables, nets }: Scene): Route[] {
  const legsOf = ({ id, ends }: Net, index: number) =>
    ends.slice(1).map(
      (end, at): Route => ({
        id: legId(id, end),
        from: ends[0]?.connector as string,
        to: end.connector,
        via: end.via ?? [],
        kind: "nets",
        index,
        end: at + 1,
      }),
    );
  return [
    ...cables.map(
      ({ id, from, to, via }, index): Route => ({ id, from, to, via: via ?? [], kind: "cables", index }),
    ),
    ...(nets ?? []).flatMap(legsOf),
  ];
}

/** A class exists for as long as a cable or a net has it. */
export const classesOf = (scene: Scene): string[] => [
  ...new Set(wiresAndNets(scene).flatMap((wire) => wire.class ?? [])),
];

export function lostClasses(before: Scene, after: Scene): string[] {
  const left = classesOf(after);
  return classesOf(before).filter((name) => !left.includes(name));
}

/** An object that was for these classes alone loses its effect, which would otherwise spread to all cables. */
export function withoutRulesFor(scene: Scene, lost: readonly string[]): Scene {
  const namesOne = ({ classes }: { classes?: string[] }) => classes?.some((name) => lost.includes(name));
  const narrowed = (object: SceneObject): SceneObject => {
    if (!namesOne(object)) return object;
    const { classes, heat, costFactor, keepIn, ...plain } = object;
    const left = classes?.filter((name) => !lost.includes(name));
    return left?.length ? { ...object, classes: left } : (plain as SceneObject);
  };
  const { separation, ...rules } = scene.rules ?? {};
  const kept = separation?.filter((pair) => !namesOne(pair));
  return {
    ...scene,
    ...(scene.objects?.some(namesOne) && { objects: scene.objects.map(narrowed) }),
    ...(separation?.some(namesOne) && { rules: kept?.length ? { ...rules, separation: kept } : rules }),
  };
}

/** A lock goes with the last of its routes. */
export function withoutLocksOf(scene: Scene, routes: ReadonlySet<string>): Scene {
  const { locks, ...rest } = scene;
  if (!locks?.some(({ cables }) => cables.some((id) => routes.has(id)))) return scene;
  const left = locks
    .map((lock) => ({ ...lock, cables: lock.cables.filter((id) => !routes.has(id)) }))
    .filter(({ cables }) => cables.length > 0);
  return left.length > 0 ? { ...scene, locks: left } : rest;
}

export const lockedRoutes = ({ locks }: Scene): Set<string> =>
  new Set(locks?.flatMap(({ cables }) => cables));
