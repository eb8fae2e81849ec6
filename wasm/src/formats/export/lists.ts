/** The cut list and the bill of materials. */

import type { Detail } from "../../detail.js";
import { legId, type Network } from "../../network.js";
import type { Harness } from "../../result.js";
import type { Scene } from "../../scene.js";
import { colorName } from "../colors.js";
import { millimetresPer } from "../units.js";
import { gaugeName } from "../wire-sizes.js";
import { type Cell, csv } from "./csv.js";
import { fixingsOf, withFixings, withWaypoints } from "./fixings.js";
import { type ExportOptions, networkOf, rounder, titleOf, type Wire, wiresToCut } from "./harness.js";

/** Nominal bores in mm of braided sleeving and of clips. Above these, sizes go in tens. */
const BORES = [3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 40, 50];

const gaugeOf = ({ crossSection }: Wire): string =>
  crossSection ? gaugeName(crossSection).replace("²", "2") : "";

const total = <Item>(items: Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** Groups that share a key, the thinnest first. */
function grouped<Item extends { diameter: number }>(
  items: Item[],
  key: (item: Item) => unknown,
): [Item, Item[]][] {
  const groups = new Map<unknown, [Item, Item[]]>();
  for (const item of items.toSorted((a, b) => a.diameter - b.diameter)) {
    const group = groups.get(key(item)) ?? [item, []];
    group[1].push(item);
    groups.set(key(item), group);
  }
  return [...groups.values()];
}

/** Two more columns name the harness and count its loops, so that a row says so wherever it is pasted. */
function named(title: string, { loops }: Network, [head = [], ...rows]: Cell[][]): Cell[][] {
  const filled = (row: Cell[]): Cell[] => [...head.map((_, at) => row[at]), title, loops];
  return [[...head, "Harness", "Closed loops"], ...rows.map((row) => (row.length > 0 ? filled(row) : row))];
}

/** By piece: those of its legs' waypoints that lie on it. */
function viasOfPieces(scene: Scene, network: Network): Map<string, string[]> {
  const ofLeg = new Map(
    scene.nets?.flatMap(({ id, ends }) => ends.map((end) => [legId(id, end), end.via ?? []])),
  );
  const onBundle = new Map(withWaypoints(scene, network).map(({ id, fixings }) => [id, fixings]));
  return new Map(
    network.pieces?.map(({ id, legs }) => {
      const passed = network.cableBundles[id]?.flatMap((bundle) => onBundle.get(bundle) ?? []) ?? [];
      const asked = new Set(legs.flatMap((leg) => ofLeg.get(leg) ?? []));
      return [id, [...asked].filter((name) => passed.some((waypoint) => waypoint.id === name))];
    }),
  );
}

/** A header and a row for each wire, with only those columns that some wire fills. */
function decisionRows(scene: Scene, network: Network, wires: Wire[]): Cell[][] {
  const vias = viasOfPieces(scene, network);
  const all: [string, (wire: Wire) => Cell][] = [
    ["Net", ({ net }) => net],
    ["Class", (wire) => wire.class],
    ["Via", ({ id, via = vias.get(id) }) => via?.join("; ")],
    [`Max length (${scene.units ?? "mm"})`, ({ maxLength }) => maxLength],
  ];
  const columns = all.filter(([, cellOf]) => wires.some(cellOf));
  return [columns.map(([name]) => name), ...wires.map((wire) => columns.map(([, cellOf]) => cellOf(wire)))];
}

/** CSV: a row for each cable and each piece of a net, then totals by gauge. Lengths are the finished ones where `detail` is given. */
export function cutList(scene: Scene, candidate: Harness, detail?: Detail, options?: ExportOptions): string {
  const network = networkOf(scene, candidate, detail);
  const wires = wiresToCut(scene, network, options);
  const round = rounder(scene);
  const lengths = (group: Wire[]): Cell[] => [
    round(total(group, ({ length }) => length)),
    round(total(group, ({ cutLength }) => cutLength)),
  ];
  const sizes = ["Diameter", "Length", "Cut length"].map((name) => `${name} (${scene.units ?? "mm"})`);
  const totalRow = (name: string, group: Wire[], gauge?: string, diameter?: number): Cell[] => [
    `${name} (${group.length} ${group.length === 1 ? "wire" : "wires"})`,
    ...Array<Cell>(5),
    gauge,
    diameter,
    ...lengths(group),
  ];
  const rows = named(titleOf(candidate, detail), network, [
    ["Wire", "From", "From pin", "To", "To pin", "Colour", "Gauge", ...sizes],
    ...wires.map((wire) => [
      ...[wire.id, wire.from, wire.fromPin, wire.to, wire.toPin, colorName(wire.color), gaugeOf(wire)],
      round(wire.diameter),
      ...lengths([wire]),
    ]),
    [],
    ...grouped(wires, (wire) => gaugeOf(wire) || round(wire.diameter)).map(([first, group]) => {
      const isUniform = group.every(({ diameter }) => round(diameter) === round(first.diameter));
      return totalRow("Total", group, gaugeOf(first), isUniform ? round(first.diameter) : undefined);
    }),
    totalRow("Total of all", wires),
  ]);
  const decisions = decisionRows(scene, network, wires);
  return csv(rows.map((row, at) => [...row, ...(decisions[at] ?? [])]));
}

/** CSV: wire by gauge and colour, sleeving and clips by bore, fixings, splices and connectors. Clips need `detail`. */
export function billOfMaterials(
  scene: Scene,
  candidate: Harness,
  detail?: Detail,
  options?: ExportOptions,
): string {
  const network = networkOf(scene, candidate, detail);
  const wires = wiresToCut(scene, network, options);
  const millimetres = millimetresPer(scene.units ?? "mm");
  const metres = (length: number): number => Number(((length * millimetres) / 1000).toFixed(3));
  const bore = ({ diameter }: { diameter: number }): number =>
    BORES.find((size) => size >= diameter * millimetres) ?? 10 * Math.ceil((diameter * millimetres) / 10);
  const bundles = withFixings(scene, network);
  const sleeved = bundles.filter(({ cables, length }) => cables.length > 1 && length > 0);
  const clips = bundles.flatMap(({ clips, diameter }) => clips.map(() => ({ diameter })));
  const inMillimetres = (length: number): number => Number((length * millimetres).toFixed(2));
  const outside = ({ diameter }: Wire): number => inMillimetres(diameter);
  const described = ({ id, description }: { id: string; description?: string }): string =>
    description ? `${id}: ${description}` : id;
  const byId = new Map(wires.map((wire) => [wire.id, wire]));
  const joined = (pieces: string[]): string => {
    const copper = total(pieces, (id) => byId.get(id)?.crossSection ?? Number.NaN);
    return `${pieces.length} wires${copper ? ` of ${Number(copper.toPrecision(4))} mm2 in all` : ""}`;
  };
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  const rows = named(titleOf(candidate, detail), network, [
    ["Item", "Specification", "Diameter (mm)", "Pieces", "Length (m)"],
    ...grouped(wires, (wire) => `${gaugeOf(wire)} ${outside(wire)} ${wire.color}`).map(([wire, group]) => [
      "Wire",
      [gaugeOf(wire), colorName(wire.color)].filter(Boolean).join(" "),
      outside(wire),
      group.length,
      metres(total(group, ({ cutLength }) => cutLength)),
    ]),
    ...grouped(sleeved, bore).map(([run, group]) => [
      ...["Sleeving", "", bore(run), group.length],
      metres(total(group, ({ length }) => length)),
    ]),
    ...grouped(clips, bore).map(([clip, group]) => ["Clip", "", bore(clip), group.length]),
    ...fixingsOf(bundles).map((fixing) =>
      fixing.kind === "grommet"
        ? [
            "Grommet",
            `${described(fixing)} (${inMillimetres(fixing.length)} mm long)`,
            inMillimetres(fixing.bore),
            1,
          ]
        : ["Fixed clip", described(fixing), bore(fixing), 1],
    ),
    ...(network.splices ?? []).map(({ id, pieces }) => ["Splice", `${id}: ${joined(pieces)}`, "", 1]),
    ...scene.connectors
      .filter(({ id }) => wired.has(id))
      .map((connector) => ["Connector", described(connector), "", 1]),
  ]);
  return csv(rows);
}
