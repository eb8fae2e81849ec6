/** KBL 2.4 SR-1, in millimetres. Elements stand in the order that its schema asks for. */

import type { Detail } from "../../detail.js";
import type { Harness } from "../../result.js";
import type { Scene, Vec3 } from "../../scene.js";
import { colorName } from "../colors.js";
import { millimetresPer, tidy } from "../units.js";
import {
  bundlesOf,
  type ClippedBundle,
  type ExportOptions,
  networkOf,
  titleOf,
  type Wire,
  wiresOf,
} from "./harness.js";
import { element } from "./markup.js";

/** KBL's word for a required value that isn't known. */
const NONE = "/NULL";

const placeKey = (point: Vec3): string => point.map((value) => Number(value.toPrecision(8))).join();

const text = (name: string, value: string | number | undefined): string =>
  value === undefined ? "" : element(name, {}, value);

const part = (number: string, description = NONE): string[] => [
  text("Part_number", number),
  ...["Company_name", "Version", "Abbreviation"].map((name) => text(name, NONE)),
  text("Description", description),
];

const UNITS = ["mm", "mm2"].map((id) =>
  element("Unit", { id }, [
    text("Si_unit_name", "metre"),
    text("Si_prefix", "milli"),
    id === "mm2" ? text("Si_dimension", "square") : "",
  ]),
);

/** Hands out XML ids, and gathers the points and nodes that others refer to. */
class Writer {
  readonly points: string[] = [];
  private readonly nodes = new Map<string, { id: string; point: string; holds: string[] }>();
  private readonly scale: number;
  private count = 0;

  constructor(scene: Scene) {
    this.scale = millimetresPer(scene.units ?? "mm");
  }

  item(name: string, content: string[]): string {
    this.count += 1;
    return element(name, { id: `id_${this.count}` }, content);
  }

  value(name: string, unit: string, value: number): string {
    return this.item(name, [text("Unit_component", unit), text("Value_component", value)]);
  }

  length(name: string, length: number): string {
    return this.value(name, "mm", Number((length * this.scale).toFixed(4)));
  }

  point(position: Vec3): string {
    const id = `point_${this.points.length}`;
    this.points.push(
      element(
        "Cartesian_point",
        { id },
        position.map((value) => text("Coordinates", tidy(value * this.scale))),
      ),
    );
    return id;
  }

  node(position: Vec3, occurrence?: string): string {
    const node = this.nodes.get(placeKey(position)) ?? {
      id: `node_${this.nodes.size}`,
      point: this.point(position),
      holds: [],
    };
    this.nodes.set(placeKey(position), node);
    if (occurrence) node.holds.push(occurrence);
    return node.id;
  }

  nodeElements(): string[] {
    return [...this.nodes.values()].map(({ id, point, holds }) =>
      element("Node", { id }, [
        text("Id", id),
        text("Cartesian_point", point),
        text("Referenced_components", holds.join(" ") || undefined),
      ]),
    );
  }
}

/** Each connector has a housing of its own, with a cavity for each pin in use and for each end that names no pin. */
function connectorElements(writer: Writer, scene: Scene): { housing: string; occurrence: string }[] {
  const ends = new Map(scene.connectors.map(({ id }) => [id, [] as { contact: string; pin?: string }[]]));
  for (const [at, { from, to, fromPin, toPin }] of scene.cables.entries()) {
    ends.get(from)?.push({ contact: `from_${at}`, pin: fromPin });
    ends.get(to)?.push({ contact: `to_${at}`, pin: toPin });
  }
  return scene.connectors.map(({ id: name, position, description }, at) => {
    const id = `connector_${at}`;
    if (position) writer.node(position, id);
    const cavities: (string | undefined)[] = [];
    const contacts = (ends.get(name) ?? []).map(({ contact, pin }) => {
      const cavity = pin && cavities.includes(pin) ? cavities.indexOf(pin) : cavities.push(pin) - 1;
      return element("Contact_points", { id: contact }, [
        text("Id", contact),
        text("Contacted_cavity", `${id}_${cavity}`),
      ]);
    });
    const ifWired = (slot: string): string => (cavities.length > 0 ? slot : "");
    const designs = cavities.map((pin, cavity) =>
      element("Cavities", { id: `housing_${at}_${cavity}` }, [text("Cavity_number", pin ?? NONE)]),
    );
    const uses = cavities.map((_, cavity) =>
      element("Cavities", { id: `${id}_${cavity}` }, [text("Part", `housing_${at}_${cavity}`)]),
    );
    return {
      housing: element("Connector_housing", { id: `housing_${at}` }, [
        ...part(name, description),
        ifWired(
          element("Slots", { id: `slot_${at}` }, [text("Number_of_cavities", cavities.length), ...designs]),
        ),
      ]),
      occurrence: element("Connector_occurrence", { id }, [
        text("Id", name),
        text("Description", description),
        text("Part", `housing_${at}`),
        ...contacts,
        ifWired(writer.item("Slots", [text("Part", `slot_${at}`), ...uses])),
      ]),
    };
  });
}

function wireElements(
  writer: Writer,
  wires: Wire[],
): { types: string[]; connections: string[]; occurrences: string[] } {
  const types = new Map<string, { id: string; markup: string }>();
  const typeOf = ({ diameter, crossSection, color }: Wire): string => {
    const key = `${diameter} ${crossSection} ${color}`;
    const id = `wire_type_${types.size}`;
    const type = types.get(key) ?? {
      id,
      markup: element("General_wire", { id }, [
        ...part(id),
        crossSection ? writer.value("Cross_section_area", "mm2", crossSection) : "",
        writer.length("Outside_diameter", diameter),
        writer.item("Cover_colour", [
          text("Colour_type", "base"),
          text("Colour_value", colorName(color) ?? NONE),
        ]),
      ]),
    };
    types.set(key, type);
    return type.id;
  };
  const occurrences = wires.map((wire, at) =>
    element("General_wire_occurrence", { id: `wire_${at}`, "xsi:type": "kbl:Wire_occurrence" }, [
      text("Part", typeOf(wire)),
      ...Object.entries({ DMU: wire.length, Production: wire.cutLength }).map(([kind, length]) =>
        writer.item("Length_information", [text("Length_type", kind), writer.length("Length_value", length)]),
      ),
      text("Wire_number", wire.id),
    ]),
  );
  const connections = wires.map(({ id, description }, at) =>
    element("Connection", { id: `connection_${at}` }, [
      text("Id", id),
      text("Description", description),
      text("Wire", `wire_${at}`),
      ...["from", "to"].map((end, along) =>
        writer.item("Extremities", [text("Position_on_wire", along), text("Contact_point", `${end}_${at}`)]),
      ),
    ]),
  );
  return { types: [...types.values()].map(({ markup }) => markup), connections, occurrences };
}

/** A curve of degree 1 is its polyline, whichever knots a reader assumes. */
function segmentElement(writer: Writer, run: ClippedBundle): string {
  const [start, end] = [run.points[0], run.points.at(-1)] as [Vec3, Vec3];
  return element("Segment", { id: `segment_${run.id}` }, [
    text("Id", run.id),
    writer.length("Virtual_length", run.length),
    text("End_node", writer.node(end)),
    text("Start_node", writer.node(start)),
    writer.item("Center_curve", [
      text("Degree", 1),
      text("Control_points", run.points.map((point) => writer.point(point)).join(" ")),
    ]),
    ...run.clips.map(({ along, normal }, at) =>
      writer.item("Fixing_assignment", [
        text("Location", Math.min(1, tidy(along / run.length))),
        ...normal.map((value) => text("Orientation", value)),
        text("Fixing", `clip_${run.id}_${at}`),
      ]),
    ),
  ]);
}

/** The connectors, the wires with their lengths and routes, the bundles' centre lines and the clips. */
export function kbl(scene: Scene, candidate: Harness, detail?: Detail, options?: ExportOptions): string {
  const writer = new Writer(scene);
  const network = networkOf(scene, candidate, detail);
  const wires = wireElements(writer, wiresOf(scene, network, options));
  const connectors = connectorElements(writer, scene);
  const segments = bundlesOf(network);
  const written = new Set(segments.map(({ id }) => id));
  const paths = scene.cables.map(
    ({ id }) => network.cableBundles[id]?.filter((bundle) => written.has(bundle)) ?? [],
  );
  const segmentElements = segments.map((run) => segmentElement(writer, run));
  const clips = segments.flatMap(({ id, clips }) =>
    clips.map((_, at) =>
      element("Fixing_occurrence", { id: `clip_${id}_${at}` }, [
        text("Id", `${id}.${at + 1}`),
        text("Part", "clip"),
      ]),
    ),
  );
  const routings = paths.map((path, at) =>
    writer.item("Routing", [
      text("Routed_wire", `connection_${at}`),
      text("Segments", path.map((id) => `segment_${id}`).join(" ") || undefined),
    ]),
  );
  const harness = writer.item("Harness", [
    ...part(titleOf(candidate, detail), scene.name),
    text("Car_classification_level_2", NONE),
    text("Model_year", NONE),
    text("Content", "harness complete set"),
    ...wires.connections,
    ...connectors.map(({ occurrence }) => occurrence),
    ...clips,
    ...wires.occurrences,
  ]);
  const container = {
    "xmlns:kbl": "http://www.prostep.org/Car_electric_container/KBL2.3/KBLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    id: "container",
    version_id: "2.4 SR-1",
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!-- Closed loops: ${network.loops} -->\n${element(
    "kbl:KBL_container",
    container,
    [
      ...writer.points,
      ...connectors.map(({ housing }) => housing),
      clips.length > 0 ? element("Fixing", { id: "clip" }, part("clip")) : "",
      ...wires.types,
      harness,
      ...writer.nodeElements(),
      ...routings,
      ...segmentElements,
      ...UNITS,
    ],
  )}\n`;
}
