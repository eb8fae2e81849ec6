/** WireViz's connectors and cables, each made from its definition when a connection set first names it. */

import { inputError } from "../../error.js";
import { LIMITS } from "../../limits.js";
import { UniqueIds } from "../unique-ids.js";
import { type Fields, fieldsOf, listOf, textOf } from "./yaml.js";

export interface Component {
  kind: "connector" | "cable";
  id: string;
  fields: Fields;
}

/** The first colours of the colour codes. */
const COLOR_CODES = new Map([
  ["DIN", "WH BN GN YE GY PK BU RD BK VT"],
  ["IEC", "BN RD OG YE GN BU VT GY WH BK"],
  ["BW", "BK WH"],
  ["TEL", "BUWH WHBU OGWH WHOG GNWH WHGN BNWH WHBN SLWH WHSL"],
  ["TELALT", "WHBU BU WHOG OG WHGN GN WHBN BN WHSL SL"],
  ["T568A", "WHGN GN WHOG BU WHBU OG WHBN BN"],
  ["T568B", "WHOG OG WHGN BU WHBU GN WHBN BN"],
]);

export function wireColors({ fields }: Component): string[] {
  const own = listOf(fields.get("colors")).map(textOf);
  return own.length > 0 ? own : (COLOR_CODES.get(textOf(fields.get("color_code")))?.split(" ") ?? []);
}

export function wireCount({ fields }: Component): number {
  return Number(textOf(fields.get("wirecount"))) || listOf(fields.get("colors")).length;
}

/** The number of a wire that is named by its number, label or colour; `s` for the shield. */
export function wireNumber(cable: Component, name: string): string {
  const count = wireCount(cable) || Infinity;
  if (name === "s") return name;
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= count) return String(Number(name));
  for (const names of [
    listOf(cable.fields.get("wirelabels")).map(textOf),
    wireColors(cable).slice(0, count),
  ]) {
    const at = names.indexOf(name);
    if (at >= 0 && names.lastIndexOf(name) !== at)
      throw inputError(`"${cable.id}" has several wires "${name}". Use its number.`);
    if (at >= 0) return String(at + 1);
  }
  throw inputError(`"${cable.id}" has no wire "${name}".`);
}

export class Components {
  readonly made = new Map<string, Component>();
  private readonly definitions = new Map<string, Component>();
  private readonly used = new Set<Component>();
  private readonly ids = new UniqueIds();
  private readonly unnamed = new Map<string, number>();
  private readonly separator: string;

  constructor(root: Fields) {
    this.separator = textOf(fieldsOf(root.get("options")).get("template_separator")) || ".";
    for (const kind of ["connector", "cable"] as const) {
      for (const [name, fields] of fieldsOf(root.get(`${kind}s`))) {
        const id = textOf(name);
        if (this.definitions.has(id)) throw inputError(`"${id}" is both a connector and a cable.`);
        this.definitions.set(this.ids.claim(id), { kind, id, fields: fieldsOf(fields) });
      }
    }
  }

  get unused(): Component[] {
    return [...this.definitions.values()].filter((definition) => !this.used.has(definition));
  }

  /** `X1` names a component, `X.X1` makes one of that name from `X`, and `X.` makes a new one each time. */
  named(designator: string): Component {
    const known = this.made.get(designator);
    if (known) return known;
    const cut = this.definitions.has(designator) ? -1 : designator.indexOf(this.separator);
    const template = cut < 0 ? designator : designator.slice(0, cut);
    const definition = this.definitions.get(template);
    if (!definition) throw inputError(`"${template}" is neither among the connectors nor the cables.`);
    this.used.add(definition);
    let id = cut < 0 ? designator : designator.slice(cut + this.separator.length);
    // Before version 0.4, the definition said so itself.
    if (!id || (cut < 0 && /^(true|yes)$/i.test(textOf(definition.fields.get("autogenerate"))))) {
      const number = (this.unnamed.get(template) ?? 0) + 1;
      this.unnamed.set(template, number);
      id = this.ids.claim(`${template} #${number}`);
    }
    const component = this.made.get(id) ?? { ...definition, id };
    if (component.fields !== definition.fields)
      throw inputError(`"${id}" is made from two different templates.`);
    if (this.made.set(id, component).size > LIMITS.connectors + LIMITS.cables)
      throw inputError(
        `There are more than the limit of ${LIMITS.connectors} connectors or ${LIMITS.cables} cables.`,
      );
    return component;
  }
}
