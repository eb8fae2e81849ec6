import { bundleDiameter } from "loomwright";

/** As shares of the view's diagonal: a typical wire, and a bundle of all the wires. */
const WIRE_WIDTH = 0.005;
const WIDEST_BUNDLE = 0.032;

/**
 * How many times thicker than life to draw wires and bundles, where a pixel is `pixel` long in the scene.
 * It falls to 1 as the camera comes close.
 */
export function magnificationFor(diameters: number[], pixel: number, diagonal: number): number {
  if (diameters.length === 0) return 1;
  const typical = diameters.reduce((sum, diameter) => sum + diameter) / diameters.length;
  const wanted = Math.min(WIRE_WIDTH / typical, WIDEST_BUNDLE / bundleDiameter(diameters)) * diagonal * pixel;
  return Number.isFinite(wanted) ? Math.max(1, wanted) : 1;
}
