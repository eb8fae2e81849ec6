/** The harness laid flat as SVG, in which one unit is one millimetre on paper. */

import type { Detail, Vec2 } from "../../detail.js";
import { inputError } from "../../error.js";
import { harnessName } from "../../harness-name.js";
import type { Harness } from "../../result.js";
import type { Scene } from "../../scene.js";
import { Drawing } from "./board-drawing.js";
import { type FixedBundle, withFixings } from "./fixings.js";
import type { ExportOptions } from "./harness.js";
import { LETTER_WIDTH, rounded } from "./labels.js";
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
.splice{fill:#f0a23c;stroke:#8a4b00;stroke-width:.6}.joint{fill:#8a4b00;font-weight:bold}
.fixed-clip{fill:#0b63c5}.grommet{fill:none;stroke:#1a7f4b;stroke-width:1.2}.fixing{fill:#0b63c5;font-weight:bold}
.name{font-weight:bold}.along{fill:#0b63c5}.loop{fill:#c62828;font-weight:bold}`;

function notesOf(
  { totals, units, violations, splices }: Detail,
  bundles: FixedBundle[],
  drawing: Drawing,
): string[] {
  const kinds = new Set(bundles.flatMap(({ fixings }) => fixings.map(({ kind }) => kind)));
  return [
    `Scale 1:1. Print at 100%, and check that the ruler is ${RULER} mm long. Dimensions are in ${units}.`,
    `Bundles ${drawing.dimension(totals.bundleLength)}, wire ${drawing.dimension(totals.cableLength)}, clips ${totals.clips}, closed loops ${totals.loops}. Each bundle shows its length and diameter.`,
    "Rings are connectors, dots are branch points, and blue frames are clips,",
    "with their distance from the end of the bundle that has the arrowhead.",
    ...(kinds.has("clip") ? ["Solid blue bars are fixed clips, measured in the same way."] : []),
    ...(kinds.has("grommet")
      ? ["Green frames are grommets, measured to their middles in the same way."]
      : []),
    ...(splices?.length
      ? ["Orange diamonds are splices. The cut list names the wires that end in each."]
      : []),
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

function draw(
  detail: Detail,
  bundles: FixedBundle[],
  textScale: number,
): { drawing: Drawing; labels: string[]; textScale: number } {
  const drawing = new Drawing(detail);
  const board = detail.formboard;
  for (const [at, flat] of board.bundles.entries()) if (bundles[at]) drawing.addBundle(bundles[at], flat);
  const bundlesAt = (list: { id: string; bundles: string[] }[], id: string): string[] | undefined =>
    list.find((item) => item.id === id)?.bundles;
  for (const point of board.connectors)
    drawing.addPoint("connector", point, bundlesAt(detail.connectors, point.id));
  for (const point of board.branchPoints)
    drawing.addPoint("branch", point, bundlesAt(detail.branchPoints, point.id));
  for (const point of board.splices ?? [])
    drawing.addPoint("splice", point, bundlesAt(detail.splices ?? [], point.id));
  const labels: string[] = [];
  for (const label of drawing.labels.flat()) {
    labels.push(...drawing.placer.place({ ...label, size: rounded(label.size * textScale) }));
    // It will be drawn again with smaller text.
    if (drawing.placer.strays > 0 && textScale !== TEXT_SCALES.at(-1)) break;
  }
  return { drawing, labels, textScale };
}

/** To print at 1:1: bundles at true length and width, with connectors, branch points, splices, fixings and dimensions. */
export function formboard(
  scene: Scene,
  candidate: Harness,
  detail?: Detail,
  _options?: ExportOptions,
): string {
  if (!detail)
    throw inputError("A formboard is drawn from the finished harness, not from the grid's routes.");
  const bundles = withFixings(scene, detail);
  let { drawing, labels, textScale } = draw(detail, bundles, TEXT_SCALES[0] ?? 1);
  for (const smaller of TEXT_SCALES.slice(1))
    if (drawing.placer.strays > 0) ({ drawing, labels, textScale } = draw(detail, bundles, smaller));
  const [noteSize, titleSize] = [NOTE_SIZE * textScale, 7 * textScale];

  const title = scene.name || "Harness";
  const notes = [`Harness ${harnessName(candidate)}.`, ...notesOf(detail, bundles, drawing)];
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
