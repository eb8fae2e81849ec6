/** The cut list and the bill of materials. */

import type { Detail } from "../../detail.js";
import type { Network } from "../../network.js";
import type { Harness } from "../../result.js";
import type { Scene } from "../../scene.js";
import { colorName } from "../colors.js";
import { millimetresPer } from "../units.js";
import { gaugeName } from "../wire-sizes.js";
import { type Cell, csv } from "./csv.js";
import { bundlesOf, type ExportOptions, networkOf, rounder, titleOf, type Wire, wiresOf } from "./harness.js";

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

/** The last columns name the harness and count its loops, so that a row says so wherever it is pasted. */
function named(title: string, { loops }: Network, [head = [], ...rows]: Cell[][]): string {
  const filled = (row: Cell[]): Cell[] => [...head.map((_, at) => row[at]), title, loops];
  return csv([
    [...head, "Harness", "Closed loops"],
    ...rows.map((row) => (row.length > 0 ? filled(row) : row)),
  ]);
}

/** CSV: a row for each wire, then totals by gauge. Lengths are the finished ones where `detail` is given. */
export function cutList(scene: Scene, candidate: Harness, detail?: Detail, options?: ExportOptions): string {
  const network = networkOf(scene, candidate, detail);
  const wires = wiresOf(scene, network, options);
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
  return named(titleOf(candidate, detail), network, [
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
}

/** CSV: wire by gauge and colour, sleeving and clips by bore, and connectors. Clips need `detail`. */
export function billOfMaterials(
  scene: Scene,
  candidate: Harness,
  detail?: Detail,
  options?: ExportOptions,
): string {
  const network = networkOf(scene, candidate, detail);
  const wires = wiresOf(scene, network, options);
  const millimetres = millimetresPer(scene.units ?? "mm");
  const metres = (length: number): number => Number(((length * millimetres) / 1000).toFixed(3));
  const outside = ({ diameter }: Wire): number => Number((diameter * millimetres).toFixed(2));
  const bore = ({ diameter }: { diameter: number }): number =>
    BORES.find((size) => size >= diameter * millimetres) ?? 10 * Math.ceil((diameter * millimetres) / 10);
  const sleeved = bundlesOf(network).filter(({ cables }) => cables.length > 1);
  const clips = detail?.bundles.flatMap(({ clips, diameter }) => clips.map(() => ({ diameter }))) ?? [];
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  return named(titleOf(candidate, detail), network, [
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
    ...scene.connectors
      .filter(({ id }) => wired.has(id))
      .map(({ id, description }) => ["Connector", description ? `${id}: ${description}` : id, "", 1]),
  ]);
}
