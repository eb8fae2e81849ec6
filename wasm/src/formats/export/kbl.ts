/** KBL 2.4 SR-1, in millimetres. Elements stand in the order that its schema asks for. */

import type { Detail } from "../../detail.js";
import type { Splice } from "../../network.js";
import type { Harness } from "../../result.js";
import type { Connector, Scene, Vec3 } from "../../scene.js";
import { colorName } from "../colors.js";
import { tidy } from "../units.js";
import { type FixedBundle, fixingsOf } from "./fixings.js";
import { bundlesOf, type ExportOptions, networkOf, titleOf, type Wire, wiresToCut } from "./harness.js";
import { NONE, part, text, UNITS, Writer } from "./kbl-writer.js";
import { element } from "./markup.js";

/**
 * Each connector has a housing of its own, with a cavity for each pin in use and for each end that names no pin.
 * To KBL a splice is a connector with that usage, and one cavity that all its wires share.
 */
function connectorElements(
  writer: Writer,
  connectors: Connector[],
  splices: Splice[],
  wires: Wire[],
): { housing: string; occurrence: string }[] {
  const places: Connector[] = [...connectors, ...splices];
  const ends = new Map(places.map(({ id }) => [id, [] as { contact: string; pin?: string }[]]));
  for (const [at, { from, to, fromPin, toPin }] of wires.entries()) {
    ends.get(from)?.push({ contact: `from_${at}`, pin: fromPin });
    ends.get(to)?.push({ contact: `to_${at}`, pin: toPin });
  }
  return places.map(({ id: name, position, description }, at) => {
    const isSplice = at >= connectors.length;
    const id = `connector_${at}`;
    if (position) writer.node(position, id);
    const cavities: (string | undefined)[] = [];
    const contacts = (ends.get(name) ?? []).map(({ contact, pin = isSplice ? "1" : undefined }) => {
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
        text("Usage", isSplice ? "splice" : undefined),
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
  const connections = wires.map(({ id, description, net }, at) =>
    element("Connection", { id: `connection_${at}` }, [
      text("Id", id),
      text("Description", description),
      text("Signal_name", net),
      text("Wire", `wire_${at}`),
      ...["from", "to"].map((end, along) =>
        writer.item("Extremities", [text("Position_on_wire", along), text("Contact_point", `${end}_${at}`)]),
      ),
    ]),
  );
  return { types: [...types.values()].map(({ markup }) => markup), connections, occurrences };
}

/** A curve of degree 1 is its polyline, whichever knots a reader assumes. */
function segmentElement(writer: Writer, run: FixedBundle, fixingIds: string[]): string {
  const [start, end] = [run.points[0], run.points.at(-1)] as [Vec3, Vec3];
  const assignment = (fixing: string, along: number, orientation: Vec3): string =>
    writer.item("Fixing_assignment", [
      text("Location", Math.min(1, tidy(along / run.length))),
      ...orientation.map((value) => text("Orientation", value)),
      text("Fixing", fixing),
    ]);
  return element("Segment", { id: `segment_${run.id}` }, [
    text("Id", run.id),
    writer.length("Virtual_length", run.length),
    text("End_node", writer.node(end)),
    text("Start_node", writer.node(start)),
    writer.item("Center_curve", [
      text("Degree", 1),
      text("Control_points", run.points.map((point) => writer.point(point)).join(" ")),
    ]),
    ...run.clips.map(({ along, normal }, at) => assignment(`clip_${run.id}_${at}`, along, normal)),
    ...run.fixings.map(({ id, along, clip, tangent }) =>
      assignment(`fixing_${fixingIds.indexOf(id)}`, along, clip?.normal ?? tangent),
    ),
  ]);
}

/** The connectors and splices, the wires with their lengths and routes, the bundles' centre lines and the fixings. */
export function kbl(scene: Scene, candidate: Harness, detail?: Detail, options?: ExportOptions): string {
  const writer = new Writer(scene);
  const network = networkOf(scene, candidate, detail);
  const cut = wiresToCut(scene, network, options);
  const wires = wireElements(writer, cut);
  const connectors = connectorElements(writer, scene.connectors, network.splices ?? [], cut);
  const segments = bundlesOf(scene, network);
  const fixings = fixingsOf(segments);
  const fixingIds = fixings.map(({ id }) => id);
  const written = new Set(segments.map(({ id }) => id));
  const paths = cut.map(({ id }) => network.cableBundles[id]?.filter((bundle) => written.has(bundle)) ?? []);
  const segmentElements = segments.map((run) => segmentElement(writer, run, fixingIds));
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
    ...fixings.map(({ id, description }, at) =>
      element("Fixing_occurrence", { id: `fixing_${at}` }, [
        text("Id", id),
        text("Description", description),
        text("Part", `fixing_type_${at}`),
      ]),
    ),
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
      ...fixings.map(({ id, kind, bore, length }, at) => {
        const size = `bore ${writer.millimetres(bore)} mm, ${writer.millimetres(length)} mm long`;
        return element("Fixing", { id: `fixing_type_${at}` }, [
          ...part(id, kind === "grommet" ? size : undefined),
          text("Fixing_type", kind),
        ]);
      }),
      ...wires.types,
      harness,
      ...writer.nodeElements(),
      ...routings,
      ...segmentElements,
      ...UNITS,
    ],
  )}\n`;
}
