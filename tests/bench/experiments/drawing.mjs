// Flat harnesses from above, side by side.

import { element, label, polyline, svg, WIDTH } from "./svg.mjs";

const MARGIN = 16;
const TOP = 34;

export function drawHarnesses(scene, shown) {
  const panelWidth = WIDTH / shown.length;
  const [length, width] = scene.grid.max;
  const scale = (panelWidth - 2 * MARGIN) / length;
  const bottom = TOP + width * scale;
  const panels = shown.flatMap(({ title, harness }, index) => {
    const left = index * panelWidth + MARGIN;
    const at = ([x, y]) => [left + x * scale, bottom - y * scale];
    const disc = (position, r, classes) =>
      element("circle", { class: classes, cx: at(position)[0], cy: at(position)[1], r });
    const box = (position, [w, h], classes) =>
      element("rect", {
        class: classes,
        x: at(position)[0] - w / 2,
        y: at(position)[1] - h / 2,
        width: w,
        height: h,
      });
    const solids = scene.objects.filter(({ solid }) => solid !== false);
    return [
      label(left + (length * scale) / 2, TOP - 12, title, "middle", { class: "title" }),
      element("rect", {
        class: "rule",
        fill: "none",
        x: left,
        y: TOP,
        width: length * scale,
        height: width * scale,
      }),
      ...solids.map(({ position, size, radius }) =>
        size
          ? box(
              position,
              size.map((side) => side * scale),
              "solid",
            )
          : disc(position, radius * scale, "solid"),
      ),
      ...harness.bundles.map(({ points, cables }) =>
        polyline(points.map(at), "c0", {
          style: `stroke-width: ${(1.3 * Math.sqrt(cables.length)).toFixed(1)}`,
        }),
      ),
      ...scene.connectors.map(({ position }) => disc(position, 3.2, "mark c1")),
      ...harness.branchPoints.map((position) => box(position, [6, 6], "mark ink")),
    ];
  });
  const key = "Squares are branch points, dots are connectors, and grey shapes are solids.";
  return svg(bottom + 34, [...panels, label(WIDTH / 2, bottom + 22, key)]);
}
