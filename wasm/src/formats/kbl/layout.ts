/** The designer's own layout: the segments' centre lines and lengths. */

import type { Reference, Vec3 } from "../../scene.js";
import { toNumber } from "../../text.js";
import { distance, pathLength } from "../polyline.js";
import { tidy } from "../units.js";
import { children, type XmlElement } from "../xml.js";
import type { PositionReader } from "./coordinates.js";
import { field, type KblDocument } from "./document.js";
import { quantity } from "./quantities.js";

const SAMPLES_PER_SPAN = 8;
const HIGHEST_DEGREE = 16;

/** A B-spline with even knots, by de Boor's algorithm. KBL doesn't say whether its ends are clamped. */
function spline(controls: Vec3[], degree: number, isClamped: boolean): Vec3[] {
  if (degree === 1) return controls;
  const spans = controls.length - degree;
  const knot = (at: number): number => (isClamped ? Math.min(Math.max(at - degree, 0), spans) : at - degree);
  return Array.from({ length: spans * SAMPLES_PER_SPAN + 1 }, (_, sample) => {
    const t = sample / SAMPLES_PER_SPAN;
    const span = Math.min(Math.floor(t), spans - 1);
    let points = controls.slice(span, span + degree + 1);
    for (let level = 1; level <= degree; level += 1) {
      const before = points;
      points = before.slice(1).map((point, at) => {
        const [low, high] = [knot(span + at + level), knot(span + at + degree + 1)];
        const share = (t - low) / (high - low);
        return point.map((value, axis) => share * value + (1 - share) * (before[at]?.[axis] ?? 0)) as Vec3;
      });
    }
    return points[0] as Vec3;
  });
}

/** Joins pieces that may run either way, and tells how wide the gaps between them were. */
function chained(start: Vec3, end: Vec3, pieces: Vec3[][]): { points: Vec3[]; gaps: number } {
  const points = [start];
  let gaps = 0;
  for (const piece of [...pieces, [end]]) {
    const last = points.at(-1) ?? start;
    const [ahead, behind] = [distance(last, piece[0] ?? last), distance(last, piece.at(-1) ?? last)];
    gaps += Math.min(ahead, behind);
    for (const point of ahead <= behind ? piece : piece.toReversed())
      if (distance(point, points.at(-1) ?? start) > 0.01) points.push(point);
  }
  return { points, gaps };
}

function centreLine(kbl: KblDocument, segment: XmlElement, read: PositionReader): Vec3[] | undefined {
  const [start, end] = ["Start_node", "End_node"].map((name) => read.holder(kbl.follow(segment, name)[0]));
  if (!start || !end) return undefined;
  const curves = children(segment, "Center_curve").flatMap((curve) => {
    const controls = kbl
      .follow(curve, "Control_points")
      .flatMap((point) => [read.point(point)].filter((at) => at !== null));
    const degree = Math.min(toNumber(field(curve, "Degree")), controls.length - 1);
    return Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE ? [{ controls, degree }] : [];
  });
  const readings = [false, true].flatMap((isClamped) => {
    const pieces = curves.map(({ controls, degree }) => spline(controls, degree, isClamped));
    return [pieces, pieces.toReversed()].map((ordered) => chained(start, end, ordered));
  });
  const best = readings.reduce((one, other) => (other.gaps < one.gaps ? other : one));
  // A curve that misses its nodes says less than the straight line between them.
  return best.gaps <= 1 + distance(start, end) && best.points.length > 1 ? best.points : [start, end];
}

export function readLayout(kbl: KblDocument, read: PositionReader): Reference | undefined {
  const polylines: Vec3[][] = [];
  const lengths = new Map<XmlElement, number>();
  for (const segment of children(kbl.root, "Segment")) {
    const line = centreLine(kbl, segment, read);
    if (line) polylines.push(line.map((point) => point.map((value) => Number(value.toFixed(2)) + 0) as Vec3));
    const stated =
      quantity(kbl, segment, "Virtual_length", 1) || quantity(kbl, segment, "Physical_length", 1);
    lengths.set(segment, stated || pathLength(line ?? []));
  }
  if (polylines.length === 0) return undefined;
  const total = (segments: XmlElement[]): number =>
    tidy(segments.reduce((sum, segment) => sum + (lengths.get(segment) ?? 0), 0));
  const cableLength = total(
    children(kbl.root, "Routing").flatMap((routing) => kbl.follow(routing, "Segments")),
  );
  return { polylines, bundleLength: total([...lengths.keys()]), ...(cableLength > 0 && { cableLength }) };
}
