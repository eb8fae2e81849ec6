/**
 * The outer diameter in mm of a thin-wall automotive wire with this much conductor, in mm².
 * Strands fill about three quarters of their circle, and thicker wires have thicker insulation.
 */
export function diameterFromCrossSection(squareMillimetres: number): number {
  return squareMillimetres > 0 ? Number((0.5 + 1.58 * Math.sqrt(squareMillimetres)).toFixed(1)) : 0;
}
