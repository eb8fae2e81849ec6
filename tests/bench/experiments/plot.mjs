// Line and scatter plots, side by side under one legend.

import { element, label, polyline, svg, WIDTH } from "./svg.mjs";

const TOP = 62;
const BOTTOM = 320;
const HEIGHT = 370;

function linearTicks(least, greatest) {
  const span = greatest - least || Math.abs(least) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => power * factor >= span / 5.5);
  const first = Math.floor(least / step + 1e-9);
  const length = Math.max(2, Math.ceil(greatest / step - 1e-9) - first + 1);
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function logTicks(least, greatest) {
  const factors = greatest / least > 200 ? [1] : [1, 2, 5];
  const all = Array.from({ length: 16 }, (_, i) => factors.map((factor) => factor * 10 ** (i - 6))).flat();
  return all.slice(
    all.findLastIndex((tick) => tick < least),
    all.findIndex((tick) => tick >= greatest) + 1,
  );
}

function axis(values, isLog, from, to) {
  const ticks = (isLog ? logTicks : linearTicks)(Math.min(...values), Math.max(...values));
  const along = isLog ? Math.log : Number;
  const [first, last] = [along(ticks[0]), along(ticks.at(-1))];
  return { ticks, at: (value) => from + ((to - from) * (along(value) - first)) / (last - first) };
}

const tickText = (value) =>
  Number(value.toPrecision(6)).toLocaleString("en-US", { maximumFractionDigits: 6 });

/** A shape for each series, so that colour is not the only difference. */
function mark(x, y, index, isHollow) {
  const style = { class: `${isHollow ? "line" : "mark"} c${index}` };
  if (index === 0) return element("circle", { ...style, cx: x, cy: y, r: 4 });
  const outline = ["m-3.5 -3.5h7v7h-7z", "m0 -5l4.5 8h-9z", "m0 -5l5 5l-5 5l-5 -5z"][index - 1];
  return element("path", { ...style, d: `M${x.toFixed(1)} ${y.toFixed(1)}${outline}` });
}

function panel({ title, xTitle, yTitle, logX, logY, scatter, series }, left, right) {
  const all = series.flatMap(({ points }) => points);
  const xs = axis(
    all.map(({ x }) => x),
    logX,
    left,
    right,
  );
  const ys = axis(
    all.map(({ y }) => y),
    logY,
    BOTTOM,
    TOP,
  );
  const rule = (x1, y1, x2, y2) => element("line", { class: "rule", x1, y1, x2, y2 });
  // Long numbers would overlap on a logarithmic axis.
  const isLabelled = (tick) => !logX || xs.ticks.at(-1) < 10_000 || String(tick).startsWith("1");
  const middle = (left + right) / 2;
  return [
    label(middle, TOP - 12, title, "middle", { class: "title" }),
    label(middle, BOTTOM + 39, xTitle),
    label(0, 0, yTitle, "middle", { transform: `translate(${left - 52} ${(TOP + BOTTOM) / 2}) rotate(-90)` }),
    ...xs.ticks.flatMap((tick) => [
      rule(xs.at(tick), TOP, xs.at(tick), BOTTOM),
      ...(isLabelled(tick) ? [label(xs.at(tick), BOTTOM + 19, tickText(tick))] : []),
    ]),
    ...ys.ticks.flatMap((tick) => [
      rule(left, ys.at(tick), right, ys.at(tick)),
      label(left - 7, ys.at(tick) + 4, tickText(tick), "end"),
    ]),
    ...series.flatMap(({ points, dashed }, index) => [
      ...(scatter
        ? []
        : [
            polyline(
              points.map(({ x, y }) => [xs.at(x), ys.at(y)]),
              `c${index}${dashed ? " dashed" : ""}`,
            ),
          ]),
      ...points.map(({ x, y, cutOff }) => mark(xs.at(x), ys.at(y), index, cutOff)),
    ]),
  ];
}

/** Every panel has the same series, four at most: `{ name, dashed, points: [{ x, y, cutOff }] }`. */
export function plot(panels) {
  let x = 20;
  const legend = panels[0].series.flatMap(({ name }, index) => {
    const parts = [mark(x, 16, index, false), label(x + 10, 21, name, "start")];
    x += 32 + 7 * name.length;
    return parts;
  });
  const hasCutOff = panels.some(({ series }) =>
    series.some(({ points }) => points.some(({ cutOff }) => cutOff)),
  );
  if (hasCutOff) legend.push(label(WIDTH - 14, 21, "hollow: cut off", "end"));
  const width = WIDTH / panels.length;
  return svg(HEIGHT, [
    ...legend,
    ...panels.flatMap((each, i) => panel(each, i * width + 70, (i + 1) * width - 26)),
  ]);
}
