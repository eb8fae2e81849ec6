/** A WireViz harness as a scene with unplaced connectors, and a cable for each of its wires. */

import { inputError } from "../../error.js";
import type { Cable, Connector } from "../../scene.js";
import { wireColor } from "../colors.js";
import { Notes } from "../notes.js";
import type { ReadScene } from "../types.js";
import { UniqueIds } from "../unique-ids.js";
import { diameterFromCrossSection, readGauge } from "../wire-sizes.js";
import { type Component, Components, wireColors, wireCount } from "./components.js";
import { type End, readConnections } from "./connections.js";
import { fieldsOf, listOf, readYaml, textOf } from "./yaml.js";

type Pin = Pick<End, "connector" | "pin">;

function between(id: string, from: Pin, to: Pin): Cable {
  return {
    id,
    from: from.connector,
    to: to.connector,
    ...(from.pin && { fromPin: from.pin }),
    ...(to.pin && { toPin: to.pin }),
  };
}

function propertiesOf(cable: Component, number: number, notes: Notes): Partial<Cable> {
  const gauge = `${textOf(cable.fields.get("gauge"))} ${textOf(cable.fields.get("gauge_unit"))}`.trim();
  const crossSection = gauge ? readGauge(gauge, "mm2") : undefined;
  if (Number.isNaN(crossSection))
    notes.add("These gauges can't be read, and are ignored", `"${gauge}" of ${cable.id}`);
  const colors = wireColors(cable);
  // A cable's own list repeats. Of a colour code, only the start is known here.
  const color = wireColor(
    colors[cable.fields.has("colors") ? (number - 1) % colors.length : number - 1] ?? "",
  );
  const description = textOf(listOf(cable.fields.get("wirelabels"))[number - 1]);
  return {
    ...(crossSection ? { diameter: diameterFromCrossSection(crossSection), crossSection } : {}),
    ...(color && { color }),
    ...(description && { description }),
  };
}

/** A wire that is drawn to several pins of one connector still goes there once. */
function distinct(ends: End[]): End[] {
  const by = (key: (end: End) => string): End[] => [...new Map(ends.map((end) => [key(end), end])).values()];
  const connectors = by(({ connector }) => connector);
  const kept = connectors.length > 1 ? connectors : by(({ pin }) => pin).slice(0, 2);
  return kept.sort((a, b) => a.side.localeCompare(b.side));
}

export function readWireViz(text: string): ReadScene {
  const notes = new Notes();
  const root = readYaml(text, notes);
  const sets = listOf(root.get("connections"));
  if (sets.length === 0)
    throw inputError('A WireViz file needs "connections", which say what each wire joins.');
  const components = new Components(root);
  const allEnds = readConnections(sets, components, notes);
  const plugs = [...components.made.values()].filter(({ kind }) => kind === "connector");
  const connectors = new Map<string, Connector>();
  for (const { id, fields } of plugs) {
    const description = ["type", "subtype"].flatMap((name) => textOf(fields.get(name)) || []).join(", ");
    connectors.set(id, { id, position: null, ...(description && { description }) });
  }

  const ids = new UniqueIds();
  const cables: Cable[] = [];
  for (const [cable, wires] of allEnds) {
    const spare = wireCount(cable) - [...wires.keys()].filter((number) => number !== "s").length;
    if (spare > 0)
      notes.add("These cables have wires that join nothing, which are left out", `${spare} of ${cable.id}`);
    for (const [number, ends] of wires) {
      const name = wireCount(cable) === 1 && number === "1" ? cable.id : `${cable.id}.${number}`;
      const [first, ...others]: Pin[] = distinct(ends);
      if (!first || (number === "s" && others.length === 0)) {
        notes.add(
          first
            ? "These shields are joined at one end only, and are left out"
            : "These wires join nothing, and are left out",
          name,
        );
        continue;
      }
      if (others.length > 1)
        notes.add(
          "These wires reach more than two connectors, and are one cable from the first to each other",
          name,
        );
      if (others.length === 0) {
        const id = `${cable.id} open end`;
        notes.add("These cables have an open end, which is a connector to place", cable.id);
        if (!connectors.has(id)) connectors.set(id, { id, position: null });
        others.push({ connector: id, pin: "" });
      }
      for (const other of others)
        cables.push({
          ...between(ids.claim(name), first, other),
          ...propertiesOf(cable, Number(number), notes),
        });
    }
  }
  for (const { id: connector, fields } of plugs) {
    for (const loop of listOf(fields.get("loops"))) {
      const [from = "", to = ""] = listOf(loop).map(textOf);
      cables.push(
        between(
          ids.claim(`${connector} loop ${from}-${to}`),
          { connector, pin: from },
          { connector, pin: to },
        ),
      );
    }
  }
  for (const { id } of components.unused) notes.add("These are in no connection set, and are left out", id);
  const name = textOf(fieldsOf(root.get("metadata")).get("title"));
  return {
    scene: { version: 1, ...(name && { name }), units: "mm", connectors: [...connectors.values()], cables },
    warnings: notes.warnings(),
  };
}
