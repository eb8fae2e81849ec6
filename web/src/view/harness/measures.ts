/** What a finished harness can be coloured by, as shares of a colour ramp. */

import type { Detail, DetailBundle } from "loomwright";
import { Color, MathUtils } from "three";
import { MEASURE_RAMP } from "../../scene/palette.js";

export type Measure = "bendRadius" | "tension";

/** A bend this many times wider than the least allowed has the ramp's first colour. */
export const GENTLE_BEND = 8;

export interface MeasureScale {
  /** The values at the ramp's two ends: times the least bend radius, or newtons. */
  range: [number, number];
  /** From 0 to 1, at each of the bundle's points. */
  sharesOf(bundle: DetailBundle): number[];
}

export function tensionRange({ bundles }: Detail): [least: number, greatest: number] {
  const tensions = bundles.flatMap((bundle) => bundle.tensions ?? []);
  return [tensions.reduce((a, b) => Math.min(a, b), 0), tensions.reduce((a, b) => Math.max(a, b), 0)];
}

export function measureScale(detail: Detail, measure: Measure): MeasureScale {
  if (measure === "bendRadius") {
    return {
      range: [GENTLE_BEND, 1],
      sharesOf: ({ bendRadii, minBendRadius }) =>
        bendRadii.map((radius) => 1 - Math.log(radius / minBendRadius) / Math.log(GENTLE_BEND) || 0),
    };
  }
  const [least, greatest] = tensionRange(detail);
  const most = Math.max(-least, greatest);
  return {
    range: [-most, most],
    sharesOf: ({ tensions, points }) =>
      points.map((_, at) => 0.5 + ((tensions?.[at] ?? 0) / (2 * most) || 0)),
  };
}

export function rampColor(share: number): number {
  const place = MathUtils.clamp(share, 0, 1) * (MEASURE_RAMP.length - 1);
  const [below, above] = [Math.floor(place), Math.ceil(place)].map((at) => new Color(MEASURE_RAMP[at]));
  return (below as Color).lerp(above as Color, place % 1).getHex();
}
