import type { Cable } from "../../scene.js";
import { BUNDLE_FACTOR } from "../../scene-facts.js";
import { wireColor } from "../colors.js";
import type { Notes } from "../notes.js";
import { diameterFromCrossSection } from "../wire-sizes.js";
import { children, localName, withAncestors, type XmlElement } from "../xml.js";
import { field, type KblDocument, label } from "./document.js";
import { quantity } from "./quantities.js";

/** Such as `W12`, or `SL1/30002` for a core of a multi-core cable. */
export function wireName(occurrence: XmlElement | undefined, fallback: XmlElement): string {
  const number = field(occurrence, "Wire_number") ?? field(occurrence, "Special_wire_id");
  if (!occurrence || !number) return label(fallback);
  const cable =
    localName(occurrence) === "Core_occurrence" && field(withAncestors(occurrence)[1], "Special_wire_id");
  if (cable) return `${cable}/${number}`;
  // A connection of the same name shows that the bare number is meant.
  return /^\d/.test(number) && field(fallback, "Id") !== number ? `W${number}` : number;
}

/** The diameter and the cross-section of a wire's or a core's occurrence. */
export function wireSize(
  kbl: KblDocument,
  occurrence: XmlElement | undefined,
  name: string,
  notes: Notes,
): Pick<Cable, "diameter" | "crossSection"> {
  const [part] = kbl.follow(occurrence, "Part");
  const read = (owner: XmlElement | undefined, property: string, power: 1 | 2): number | undefined => {
    const value = quantity(kbl, owner, property, power);
    if (Number.isNaN(value))
      notes.add(`The <${property}> of these wires is no size in a known unit, and is ignored`, name);
    return value || undefined;
  };
  const crossSection = read(part, "Cross_section_area", 2);
  let diameter = read(part, "Outside_diameter", 1);
  if (!diameter) {
    const cores = children(part, "Core").map(
      (core) =>
        read(core, "Outside_diameter", 1) ??
        diameterFromCrossSection(read(core, "Cross_section_area", 2) ?? 0),
    );
    // A multi-core cable that is connected as a whole is a bundle of its cores.
    if (cores.some(Boolean)) diameter = Number((BUNDLE_FACTOR * Math.hypot(...cores)).toFixed(2));
    else if (crossSection) diameter = diameterFromCrossSection(crossSection);
    const cause = diameter
      ? "These wires state no diameter, so it is estimated from their cross-sections or cores"
      : "These wires state no size, so they get the default diameter";
    notes.add(cause, name);
  }
  return { ...(diameter && { diameter }), ...(crossSection && { crossSection }) };
}

export function colorOf(kbl: KblDocument, occurrence: XmlElement | undefined): string | undefined {
  const [part] = kbl.follow(occurrence, "Part");
  const [base] = ["Cover_colour", "Core_colour"].flatMap((name) => children(part, name));
  return wireColor(field(base, "Colour_value") ?? "");
}

/** The number of the cavity at one of a connection's `Extremities`. */
export function pinAt(kbl: KblDocument, extremity: XmlElement | undefined): string | undefined {
  const [cavity] = kbl.follow(kbl.follow(extremity, "Contact_point")[0], "Contacted_cavity");
  return field(kbl.follow(cavity, "Part")[0], "Cavity_number");
}
