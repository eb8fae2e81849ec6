import type { Reference } from "loomwright";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

/** The designer's bundles, as lines of one width on screen. `--reference` in the styles is the same colour. */
export function buildReference({ polylines }: Reference): LineSegments2 {
  const ends = polylines.flatMap((line) =>
    line.slice(1).flatMap((point, before) => [...(line[before] ?? point), ...point]),
  );
  return new LineSegments2(
    new LineSegmentsGeometry().setPositions(ends),
    new LineMaterial({ color: "#f0368f", linewidth: 2.5 }),
  );
}
