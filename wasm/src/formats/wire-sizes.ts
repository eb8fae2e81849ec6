import { isSize } from "../limits.js";

/**
 * The outer diameter in mm of a thin-wall automotive wire with this much conductor, in mm².
 * Strands fill about three quarters of their circle, and thicker wires have thicker insulation.
 */
export function diameterFromCrossSection(squareMillimetres: number): number {
  return squareMillimetres > 0 ? Number((0.5 + 1.58 * Math.sqrt(squareMillimetres)).toFixed(1)) : 0;
}

/** The American wire gauge in mm²: 36 is 0.127 mm across, and 39 steps multiply that by 92. 2/0 is -1. */
export function awgArea(gauge: number): number {
  return Number(((Math.PI / 4) * (0.127 * 92 ** ((36 - gauge) / 39)) ** 2).toPrecision(3));
}

/** Such as `20 AWG` for an area that is exactly a gauge's, and `0.75 mm²` otherwise. */
export function gaugeName(squareMillimetres: number): string {
  for (let gauge = -3; gauge <= 40; gauge += 1) {
    if (awgArea(gauge) === squareMillimetres) return `${gauge > 0 ? gauge : `${1 - gauge}/0`} AWG`;
  }
  return `${squareMillimetres} mm²`;
}

export type GaugeUnit = "awg" | "mm2";

const AWG = /a\.?w\.?g\.?|ga(?:uge)?\b\.?|^#/i;
const SQUARE_MILLIMETRES = /mm\s*\^?[2²]|sq\.?\s*mm|mm\s*sq|qmm|mmq|sq$/i;

/** The unit that a gauge such as `AWG 20` or `0,75 mm²` names. */
export function gaugeUnit(text: string): GaugeUnit | undefined {
  if (SQUARE_MILLIMETRES.test(text)) return "mm2";
  return AWG.test(text) ? "awg" : undefined;
}

/** A gauge in mm², with `unit` for a bare number. NaN where it is none. */
export function readGauge(text: string, unit: GaugeUnit): number {
  // In "0.5 mm² (20 AWG)", the second is only an equivalent.
  const first = text.normalize("NFKC").replace(/(?<=\d.*)\(.*\)\s*$/, "");
  const number = first.replace(SQUARE_MILLIMETRES, "").replace(AWG, "").replace(",", ".").trim();
  if ((gaugeUnit(first) ?? unit) === "mm2") {
    return /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(number) && isSize(Number(number)) && Number(number) <= 1000
      ? Number(number)
      : Number.NaN;
  }
  const noughts = /^([1-4])\/0$/.exec(number)?.[1] ?? (/^0{1,4}$/.test(number) ? number.length : undefined);
  if (noughts) return awgArea(1 - Number(noughts));
  const gauge = /^-?(\d\d?)(\.0+)?-?$/.exec(number)?.[1];
  return gauge && Number(gauge) <= 50 ? awgArea(Number(gauge)) : Number.NaN;
}

/** The usual metric conductors, in mm². */
const METRIC_SIZES = [
  0.14, 0.25, 0.35, 0.5, 0.75, 1, 1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240, 300,
];
/** The gauges that are stocked: the even ones, and all from 1 up. */
const AWG_SIZES = [...Array.from({ length: 20 }, (_, step) => 40 - 2 * step), 1, 0, -1, -2, -3];

/**
 * The thinnest wire that can be had with at least this much conductor: a usual size, or one of those `inUse`.
 * Where all of those are American gauges, so is this.
 */
export function standardSize(squareMillimetres: number, inUse: number[]): number {
  const isAwg = inUse.length > 0 && inUse.every((size) => gaugeName(size).endsWith("AWG"));
  const sizes = [...inUse, ...(isAwg ? AWG_SIZES.map(awgArea) : METRIC_SIZES)];
  const enough = sizes.filter((size) => size >= squareMillimetres * (1 - 1e-9));
  return enough.length > 0 ? Math.min(...enough) : Math.ceil(squareMillimetres);
}
