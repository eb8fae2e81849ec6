/** The lines, marks and labels of a formboard, in millimetres on paper. */

import type { Detail, Vec2 } from "../../detail.js";
import type { BundleEnd } from "../../network.js";
import { distance, pathLength } from "../polyline.js";
import { millimetresPer } from "../units.js";
import type { FixedBundle } from "./fixings.js";
import { type Label, Labels, rounded } from "./labels.js";
import { element } from "./markup.js";

const POINT_LABELS = {
  connector: { size: 5, kind: "name" },
  branch: { size: 3.5, kind: "point" },
  splice: { size: 4, kind: "joint" },
};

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

export class Drawing {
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

  private diamond([x, y]: Vec2, radius: number, angle: number): void {
    const corners = [0, 1, 2, 3].map((quarter) => angle + (quarter * Math.PI) / 2);
    const points = corners.map((turn) =>
      [x + radius * Math.cos(turn), y + radius * Math.sin(turn)].map(rounded),
    );
    this.marks.push(element("polygon", { class: "splice", points: points.join(" ") }));
    this.placer.block([x, y], radius);
  }

  addBundle(bundle: FixedBundle, flat: Detail["formboard"]["bundles"][number]): void {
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
    const frame = (kind: string, along: number, width: number, half: number, name?: string): void => {
      const { anchor, angle } = pointAlong(points, along * this.scale);
      const transform = `translate(${anchor.map(rounded)}) rotate(${rounded((angle * 180) / Math.PI)})`;
      const size = {
        x: -rounded(width / 2),
        y: -rounded(half),
        width: rounded(width),
        height: 2 * rounded(half),
      };
      this.marks.push(element("rect", { class: kind, ...size, transform }));
      this.placer.block(anchor, Math.max(half, width / 2));
      const label = { anchor, radius: half, angle: angle + Math.PI / 2 };
      if (name === undefined)
        this.labels[2].push({ text: this.dimension(along), size: 3, kind: "along", ...label });
      else
        this.labels[0].push({
          text: `${name} at ${this.dimension(along)}`,
          size: 4,
          kind: "fixing",
          ...label,
        });
    };
    for (const { along } of bundle.clips) frame("clip", along, 4, radius + 2);
    for (const { id, kind, along, bore, length: thickness } of bundle.fixings) {
      if (kind === "clip") frame("fixed-clip", along, 4, radius + 2, id);
      else frame("grommet", along, thickness * this.scale, Math.max((bore * this.scale) / 2, radius) + 2, id);
    }
    if (bundle.clips.length + bundle.fixings.length > 0) {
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
    kind: "connector" | "branch" | "splice",
    { id, position }: { id: string; position: Vec2 },
    bundleIds: string[] = [],
  ): void {
    const { bundles, formboard: board } = this.detail;
    const anchor = this.onPaper(position);
    const thickest = Math.max(
      0,
      ...bundles.filter((bundle) => bundleIds.includes(bundle.id)).map(({ diameter }) => diameter),
    );
    const radius = (thickest * this.scale) / 2 + (kind === "branch" ? 0.8 : 3);
    const line = board.bundles.find((bundle) => bundle.id === bundleIds[0])?.points ?? [];
    const inward =
      distance(line[0] ?? position, position) < distance(line.at(-1) ?? position, position)
        ? line[1]
        : line.at(-2);
    const angle = inward ? heading(this.onPaper(inward), anchor) : 0;
    if (kind === "splice") this.diamond(anchor, radius, angle);
    else this.disc(kind, anchor, radius);
    this.labels[0].push({
      text: id,
      ...POINT_LABELS[kind],
      anchor,
      radius,
      angle: kind === "splice" ? angle + Math.PI / 2 : angle,
    });
  }
}
