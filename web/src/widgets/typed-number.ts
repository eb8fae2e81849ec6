import type { Unit } from "loomwright";
import { millimetresPer } from "loomwright";
import { tidy } from "../scene/changes.js";

export interface NumberRule {
  /** Makes it a length in this unit, which may also be typed in another, as in "2 in". */
  unit?: Unit;
  least?: number;
  greatest?: number;
  positive?: boolean;
  whole?: boolean;
}

const GREATEST = 1e12;

/** Takes a decimal point or comma. Throws with what is wrong. */
export function typedNumber(
  text: string,
  { unit, least, greatest, positive, whole }: NumberRule = {},
): number {
  const plain = text.trim().toLowerCase().replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(plain))
    throw new Error("That comma could mark thousands or decimals. Leave it out, or use a point.");
  const [, digits, suffix] =
    /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(mm|cm|m|in)?$/.exec(plain) ?? [];
  if (digits === undefined || (suffix && !unit)) throw new Error("Type a number.");
  const factor = suffix && unit ? millimetresPer(suffix as Unit) / millimetresPer(unit) : 1;
  const value = tidy(Number(digits.replace(",", ".")) * factor);
  if (!(Math.abs(value) <= GREATEST)) throw new Error("That is too large.");
  if (positive && value < 1 / GREATEST) throw new Error("It must be above 0.");
  if (least !== undefined && value < least) throw new Error(`It must be ${least} or more.`);
  if (greatest !== undefined && value > greatest) throw new Error(`It must be ${greatest} or less.`);
  if (whole && !Number.isInteger(value)) throw new Error("It must be a whole number.");
  return value;
}
