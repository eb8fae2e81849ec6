/** The harness laid flat as SVG, in which one unit is one millimetre on paper. */

import type { Detail, DetailBundle, Vec2 } from "../../detail.js";
import { inputError } from "../../error.js";
import { harnessName } from "../../harness-name.js";
import type { BundleEnd } from "../../network.js";
import type { Harness } from "../../result.js";
import type { Scene } from "../../scene.js";
import { distance, pathLength } from "../polyline.js";
import { millimetresPer } from "../units.js";
import type { ExportOptions } from "./harness.js";
import { type Label, Labels, LETTER_WIDTH, rounded } from "./labels.js";
import { element } from "./markup.js";

const MARGIN = 15;
const RULER = 100;
const NOTE_SIZE = 4;
/** Text is as large as leaves every label near what it names, so that it can be read from a step away. */
const TEXT_SCALES = [2, 1.4, 1];
const MOST_LOOPS_LISTED = 6;
const STYLE = `text{font-family:Helvetica,Arial,sans-serif;fill:#1b1f24}
.bundle{fill:none;stroke:#9aa4b0;stroke-linejoin:round}.leader{fill:none;stroke:#59636e;stroke-width:.3}
.connector{fill:#fff;stroke:#1b1f24;stroke-width:.6}.branch{fill:#1b1f24}.clip{fill:none;stroke:#0b63c5;stroke-width:.6}
.opening{fill:#fff;stroke:#c62828;stroke-width:.8}.ruler{fill:none;stroke:#1b1f24;stroke-width:.4}
.name{font-weight:bold}.along{fill:#0b63c5}.loop{fill:#c62828;font-weight:bold}`;

const endName = (end: BundleEnd): string =>
  "connector" in end ? end.connector : "splice" in end ? end.splice : end.branchPoint;
const heading = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** The point this far along a line, and the line's heading there. */
function pointAlong(points: Vec2[], far: number): { anchor: Vec2; angle: number } {
  let left = far;
  for (const [at, to] of points.slice(1).entries()) {
    const from = points[at] ?? to;
    const share = left / distance(from, to);
    if (share <= 1 || at === points.length - 2) {
      const part = Math.min(1, share || 0);
      return {
        anchor: [from[0] + part * (to[0] - from[0]), from[1] + part * (to[1] - from[1])],
        angle: heading(from, to),
      };
    }
    left -= distance(from, to);
  }
  return { anchor: points[0] ?? [0, 0], angle: 0 };
}

class Drawing {
  readonly lines: string[] = [];
  readonly marks: string[] = [];
  readonly placer = new Labels();
  /** Names find room first, then lengths, then clips. */
  readonly labels: [Label[], Label[], Label[]] = [[], [], []];
  readonly loops: string[] = [];
  private readonly detail: Detail;
  private readonly scale: number;

  constructor(detail: Detail) {
    this.detail = detail;
    this.scale = millimetresPer(detail.units);
  }

  /** Seen from above, so y runs up the page. */
  private onPaper([x, y]: Vec2): Vec2 {
    return [x * this.scale, (this.detail.formboard.size[1] - y) * this.scale];
  }

  dimension(length: number): string {
    return length.toFixed(Math.round(Math.log10(this.scale)) + (this.detail.units === "in" ? 1 : 0));
  }

  private disc(kind: string, centre: Vec2, radius: number): void {
    this.marks.push(
      element("circle", { class: kind, cx: rounded(centre[0]), cy: rounded(centre[1]), r: rounded(radius) }),
    );
    this.placer.block(centre, radius);
  }

  addBundle(bundle: DetailBundle, flat: Detail["formboard"]["bundles"][number]): void {
    const points = flat.points.map((point) => this.onPaper(point));
    const radius = (bundle.diameter * this.scale) / 2;
    const attributes = { class: "bundle", "data-bundle": bundle.id, "stroke-width": rounded(2 * radius) };
    this.lines.push(
      element("polyline", {
        ...attributes,
        points: points.map((point) => point.map(rounded).join()).join(" "),
      }),
    );
    this.placer.blockLine(points, radius);
    const length = pathLength(points);
    const middle = pointAlong(points, length / 2);
    const text = `${bundle.id}: ${this.dimension(bundle.length)}, ø${Number(bundle.diameter.toPrecision(2))}`;
    this.labels[1].push({
      text,
      size: 4,
      kind: "length",
      radius,
      anchor: middle.anchor,
      angle: middle.angle - Math.PI / 2,
    });
    for (const [at, clip] of flat.clips.entries()) {
      const along = bundle.clips[at]?.along ?? 0;
      const [anchor, { angle }] = [this.onPaper(clip), pointAlong(points, along * this.scale)];
      const transform = `translate(${anchor.map(rounded)}) rotate(${rounded((angle * 180) / Math.PI)})`;
      const half = rounded(radius + 2);
      this.marks.push(
        element("rect", { class: "clip", x: -2, y: -half, width: 4, height: 2 * half, transform }),
      );
      this.placer.block(anchor, half);
      this.labels[2].push({
        text: this.dimension(along),
        size: 3,
        kind: "along",
        anchor,
        radius: half,
        angle: angle + Math.PI / 2,
      });
    }
    if (bundle.clips.length > 0) {
      // An arrowhead shows the end that the clips are measured from.
      const { anchor, angle } = pointAlong(points, Math.min(length / 4, radius + 9));
      const transform = `translate(${anchor.map(rounded)}) rotate(${rounded((angle * 180) / Math.PI)})`;
      this.marks.push(
        element("polyline", {
          class: "clip",
          points: `-2,${-rounded(radius + 1)} 1,0 -2,${rounded(radius + 1)}`,
          transform,
        }),
      );
    }
    if (!flat.joins) return;
    const end = pointAlong(points, length);
    this.disc("opening", end.anchor, radius + 1.5);
    this.labels[0].push({
      text: `join to ${endName(flat.joins)}`,
      size: 4,
      kind: "loop",
      radius: radius + 1.5,
      ...end,
    });
    this.loops.push(
      `A loop is opened at the end of ${bundle.id}. Off the board, join that end to ${endName(flat.joins)}.`,
    );
  }

  addPoint(
    kind: "connector" | "branch",
    { id, position }: { id: string; position: Vec2 },
    bundleIds: string[] = [],
  ): void {
    const { bundles, formboard: board } = this.detail;
    const anchor = this.onPaper(position);
    const thickest = Math.max(
      0,
      ...bundles.filter((bundle) => bundleIds.includes(bundle.id)).map(({ diameter }) => diameter),
    );
    const radius = (thickest * this.scale) / 2 + (kind === "connector" ? 3 : 0.8);
    const line = board.bundles.find((bundle) => bundle.id === bundleIds[0])?.points ?? [];
    const inward =
      distance(line[0] ?? position, position) < distance(line.at(-1) ?? position, position)
        ? line[1]
        : line.at(-2);
    this.disc(kind, anchor, radius);
    const angle = inward ? heading(this.onPaper(inward), anchor) : 0;
    this.labels[0].push({
      text: id,
      size: kind === "connector" ? 5 : 3.5,
      kind: kind === "connector" ? "name" : "point",
      anchor,
      radius,
      angle,
    });
  }
}

function notesOf({ totals, units, violations }: Detail, drawing: Drawing): string[] {
  return [
    `Scale 1:1. Print at 100%, and check that the ruler is ${RULER} mm long. Dimensions are in ${units}.`,
    `Bundles ${drawing.dimension(totals.bundleLength)}, wire ${drawing.dimension(totals.cableLength)}, clips ${totals.clips}, closed loops ${totals.loops}. Each bundle shows its length and diameter.`,
    "Rings are connectors, dots are branch points, and blue frames are clips,",
    "with their distance from the end of the bundle that has the arrowhead.",
    ...(drawing.loops.length > MOST_LOOPS_LISTED
      ? [
          `${drawing.loops.length} loops are opened, at the red rings. Off the board, join each end to the point that it names.`,
        ]
      : drawing.loops),
    ...(violations.length > 0
      ? [`Broken rules: ${violations.length}. Read the rule report before building this.`]
      : []),
  ];
}

function draw(detail: Detail, textScale: number): { drawing: Drawing; labels: string[]; textScale: number } {
  const drawing = new Drawing(detail);
  const board = detail.formboard;
  for (const [at, flat] of board.bundles.entries())
    if (detail.bundles[at]) drawing.addBundle(detail.bundles[at], flat);
  const bundlesAt = (list: { id: string; bundles: string[] }[], id: string): string[] | undefined =>
    list.find((item) => item.id === id)?.bundles;
  for (const point of board.connectors)
    drawing.addPoint("connector", point, bundlesAt(detail.connectors, point.id));
  for (const point of board.branchPoints)
    drawing.addPoint("branch", point, bundlesAt(detail.branchPoints, point.id));
  const labels: string[] = [];
  for (const label of drawing.labels.flat()) {
    labels.push(...drawing.placer.place({ ...label, size: rounded(label.size * textScale) }));
    // It will be drawn again with smaller text.
    if (drawing.placer.strays > 0 && textScale !== TEXT_SCALES.at(-1)) break;
  }
  return { drawing, labels, textScale };
}

/** To print at 1:1: bundles at true length and width, with connectors, branch points, clips and dimensions. */
export function formboard(
  scene: Scene,
  candidate: Harness,
  detail?: Detail,
  _options?: ExportOptions,
): string {
  if (!detail)
    throw inputError("A formboard is drawn from the finished harness, not from the grid's routes.");
  let { drawing, labels, textScale } = draw(detail, TEXT_SCALES[0] ?? 1);
  for (const smaller of TEXT_SCALES.slice(1))
    if (drawing.placer.strays > 0) ({ drawing, labels, textScale } = draw(detail, smaller));
  const [noteSize, titleSize] = [NOTE_SIZE * textScale, 7 * textScale];

  const title = scene.name || "Harness";
  const notes = [`Harness ${harnessName(candidate)}.`, ...notesOf(detail, drawing)];
  const [left, top] = drawing.placer.min.map(Math.floor) as Vec2;
  const [right, bottom] = drawing.placer.max.map(Math.ceil) as Vec2;
  const rulerAt = bottom + Math.ceil(2 * MARGIN + titleSize + 1.5 * noteSize * (notes.length + 1));
  const widest = Math.max(
    right - left,
    titleSize * LETTER_WIDTH * title.length,
    ...notes.map((note) => 0.9 * LETTER_WIDTH * noteSize * note.length),
  );
  const [width, height] = [Math.ceil(widest) + 2 * MARGIN, rulerAt - top + 2 * MARGIN];
  const ticks = Array.from(
    { length: 11 },
    (_, at) => `M${left + (at * RULER) / 10} ${rulerAt}v${at % 5 === 0 ? -4 : -2}`,
  );
  const page = { x: left - MARGIN, y: top - MARGIN, width, height };
  const sheet = {
    xmlns: "http://www.w3.org/2000/svg",
    width: `${width}mm`,
    height: `${height}mm`,
    viewBox: Object.values(page).join(" "),
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("svg", sheet, [
    element("title", {}, `${title}: formboard`),
    element("style", {}, STYLE),
    element("rect", { ...page, fill: "#fff" }),
    ...drawing.lines,
    ...drawing.marks,
    ...labels,
    element(
      "text",
      { class: "name", x: left, y: rounded(bottom + MARGIN + titleSize), "font-size": rounded(titleSize) },
      title,
    ),
    ...notes.map((note, at) =>
      element(
        "text",
        {
          x: left,
          y: rounded(bottom + 2 * MARGIN + titleSize + 1.5 * noteSize * at),
          "font-size": rounded(noteSize),
        },
        note,
      ),
    ),
    element("path", { class: "ruler", d: `M${left} ${rulerAt}h${RULER}${ticks.join("")}` }),
  ])}\n`;
}
