/** Results of version 0.1 have no `network`. This makes from their routes the one that the core would. */

import { bundleDiameter, cableDiameter } from "../../diameters.js";
import { inputError } from "../../error.js";
import { type BundleEnd, type Junction, keyOfEnd, type Network, type NetworkBundle } from "../../network.js";
import type { Scene, Vec3 } from "../../scene.js";
import { distance, pathLength } from "../polyline.js";

/** A node of the grid, or a place with connectors and its lead to a node. */
interface Stop {
  node: Vec3;
  position: Vec3;
  connectors: string[];
  neighbours: Set<Stop>;
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

/** Each cable's stops, from connector to connector. */
function walksOf(scene: Scene, routes: Vec3[][]): Stop[][] {
  const stops = new Map<string, Stop>();
  const stopAt = (node: Vec3, key = `${node}`, position = node): Stop =>
    remembered(stops, key, () => ({ node, position, connectors: [], neighbours: new Set() }));
  const connectors = new Map(scene.connectors.map((connector) => [connector.id, connector]));
  const plugsAt = new Map<string, Set<Stop>>();
  const plugOf = (id: string, node: Vec3): Stop => {
    const { position, direction } = connectors.get(id) ?? {};
    if (!position) throw inputError(`The connector "${id}" has no place. Place it, and route again.`);
    const plug = stopAt(
      node,
      `${node} ${position} ${direction?.map((part) => part / Math.hypot(...direction))}`,
      position,
    );
    if (!plug.connectors.includes(id)) plug.connectors.push(id);
    remembered(plugsAt, `${node}`, () => new Set()).add(plug);
    return plug;
  };
  const ends = scene.cables.map(({ from, to }, at) => {
    const route = routes[at] as Vec3[];
    return { route, first: plugOf(from, route[0] as Vec3), last: plugOf(to, route.at(-1) as Vec3) };
  });
  const passed = new Set(routes.flatMap((route) => route.slice(1, -1).map(String)));
  // A connector that has its node to itself takes the node's place.
  const skipped = ({ node }: Stop): number =>
    passed.has(`${node}`) || plugsAt.get(`${node}`)?.size !== 1 ? 0 : 1;
  return ends.map(({ route, first, last }) => {
    if (first === last) return [first];
    return [
      first,
      ...route.slice(skipped(first), route.length - skipped(last)).map((node) => stopAt(node)),
      last,
    ];
  });
}

function loopsAmong(bundles: NetworkBundle[]): number {
  const parents = new Map<string, string>();
  const rootOf = (end: BundleEnd): string => {
    let key = keyOfEnd(end);
    while (parents.has(key)) key = parents.get(key) as string;
    return key;
  };
  return bundles.filter(({ from, to }) => {
    const [one, other] = [rootOf(from), rootOf(to)];
    if (one !== other) parents.set(one, other);
    return one === other;
  }).length;
}

/** `routes` has one for each of the scene's cables. */
export function rebuildNetwork(scene: Scene, routes: Vec3[][]): Network {
  const walks = walksOf(scene, routes);
  const junctions = new Map<Stop, Junction & { end: BundleEnd }>();
  const addJunction = (stop: Stop, id: string, end: BundleEnd): void => {
    if (!junctions.has(stop)) junctions.set(stop, { id, position: stop.position, bundles: [], end });
  };
  for (const stop of walks.flatMap((walk) => [walk[0], walk.at(-1)] as Stop[])) {
    const [connector = ""] = stop.connectors;
    addJunction(stop, connector, { connector });
  }
  const plugs = junctions.size;
  for (const walk of walks) {
    for (const [at, stop] of walk.slice(1, -1).entries()) {
      stop.neighbours.add(walk[at] as Stop).add(walk[at + 2] as Stop);
      const branchPoint = `P${junctions.size - plugs + 1}`;
      if (stop.neighbours.size > 2) addJunction(stop, branchPoint, { branchPoint });
    }
  }

  const bundles: NetworkBundle[] = [];
  const leaving = new Map(
    [...junctions.keys()].map((stop) => [stop, new Map<Stop | undefined, NetworkBundle>()]),
  );
  const bundleAlong = (stretch: Stop[]): NetworkBundle => {
    const [first, last] = [stretch[0], stretch.at(-1)] as [Stop, Stop];
    const known = leaving.get(first)?.get(stretch[1]);
    if (known) return known;
    const line = [first.position, ...stretch.map(({ node }) => node), last.position];
    const points = line.filter((point, at) => at === 0 || distance(point, line[at - 1] ?? point) > 0);
    const [from, to] = [first, last].map((stop) => junctions.get(stop)?.end) as [BundleEnd, BundleEnd];
    const id = `B${bundles.length + 1}`;
    const bundle = { id, cables: [], diameter: 0, length: pathLength(points), from, to, points };
    if (points.length === 1) points.push(first.position);
    leaving.get(first)?.set(stretch[1], bundle);
    leaving.get(last)?.set(stretch.at(-2), bundle);
    for (const stop of [first, last]) junctions.get(stop)?.bundles.push(id);
    bundles.push(bundle);
    return bundle;
  };
  const ways = scene.cables.map(({ id }, at) => {
    const walk = walks[at] ?? [];
    const cuts = [...walk.keys()].filter((step) => junctions.has(walk[step] as Stop));
    const way = cuts.slice(1).map((cut, before) => bundleAlong(walk.slice(cuts[before], cut + 1)));
    for (const bundle of way) bundle.cables.push(id);
    return { id, way };
  });
  const diameters = new Map(scene.cables.map((cable) => [cable.id, cableDiameter(scene, cable)]));
  for (const bundle of bundles)
    bundle.diameter = bundleDiameter(bundle.cables.map((id) => diameters.get(id) ?? 0));

  const listed = [...junctions].map(([{ connectors }, { end, ...junction }]) => ({ connectors, junction }));
  return {
    loops: loopsAmong(bundles),
    cableLengths: Object.fromEntries(
      ways.map(({ id, way }) => [id, way.reduce((sum, { length }) => sum + length, 0)]),
    ),
    cableBundles: Object.fromEntries(ways.map(({ id, way }) => [id, way.map((bundle) => bundle.id)])),
    branchPoints: listed.slice(plugs).map(({ junction }) => junction),
    connectors: listed.flatMap(({ connectors, junction }) => connectors.map((id) => ({ ...junction, id }))),
    bundles,
  };
}
