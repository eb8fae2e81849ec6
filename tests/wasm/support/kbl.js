/** Pieces of small KBL files. */

const tag = (name, content, id) => `<${name}${id ? ` id="${id}"` : ""}>${content}</${name}>`;

export const unit = (id, name, prefix = "") =>
  tag(
    "Unit",
    prefix === null ? tag("Unit_name", name) : tag("Si_prefix", prefix) + tag("Si_unit_name", name),
    id,
  );

export const value = (name, number, unitId = "mm") =>
  tag(name, tag("Unit_component", unitId) + tag("Value_component", number));

export const point = (id, coordinates) =>
  tag("Cartesian_point", coordinates.map((coordinate) => tag("Coordinates", coordinate)).join(""), id);

export const node = (id, coordinates, components) =>
  point(`point_${id}`, coordinates) +
  tag("Node", tag("Cartesian_point", `point_${id}`) + tag("Referenced_components", components), id);

/** Its contact point has the id `at_ID`. */
export const connector = (id, { name = id, contact = "", more = "" } = {}) =>
  tag("Connector_occurrence", tag("Id", name) + tag("Contact_points", contact, `at_${id}`) + more, id);

export const wirePart = (id, content) => tag("General_wire", content, id);

export const wire = (id, number, part = "thin") =>
  tag("General_wire_occurrence", tag("Part", part) + tag("Wire_number", number), id);

/** An end is a connector's id, or that and its position on the wire. */
export const connection = (wireId, ...ends) =>
  tag(
    "Connection",
    tag("Wire", wireId) +
      ends
        .map((end, index) => (Array.isArray(end) ? end : [end, index]))
        .map(([id, along]) =>
          tag("Extremities", tag("Position_on_wire", along) + tag("Contact_point", `at_${id}`)),
        )
        .join(""),
  );

/** A file that has the connectors A and B, with nodes, and the wire part `thin`. */
export function kbl({ harness = wire("w", 1) + connection("w", "A", "B"), outside = "", prolog = "" } = {}) {
  return `${prolog}<k:KBL_container xmlns:k="http://www.prostep.org/Car_electric_container/KBL2.3/KBLSchema" version_id="2.4">
${wirePart("thin", value("Outside_diameter", 1.6) + value("Cross_section_area", 0.5, "mm2"))}
<Harness><Description>Tür – links</Description>
${connector("A")}${connector("B")}
${harness}
</Harness>
${node("nA", [0, 0, 0], "A")}${node("nB", [300, 400, 0], "B")}
${unit("mm", "metre", "milli")}
<Unit id="mm2"><Si_unit_name>metre</Si_unit_name><Si_prefix>milli</Si_prefix><Si_dimension>square</Si_dimension></Unit>
${outside}
</k:KBL_container>`;
}
