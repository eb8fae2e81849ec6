/** Places text on a drawing, clear of its lines and of other text. Lengths are in mm. */

import type { Vec2 } from "../../detail.js";
import { distance } from "../polyline.js";
import { element } from "./markup.js";

const CELL = 2;
/** Enough for a board 65 m high, and few enough that a cell's number stays a small integer, which is quick. */
const ROWS = 2 ** 15;
/** A letter's width as a share of its height, on the generous side. */
export const LETTER_WIDTH = 0.66;
const REACHES = [0, 3, 7, 12, 19, 28, 40, 55, 75, 100, 130, 170];
const TURNS = [0, 8, 2, 14, 6, 10, 4, 12, 1, 15, 7, 9, 3, 13, 5, 11].map((step) => (step * Math.PI) / 8);
/** A label that is further than this from what it names is hard to place for the reader. */
const NEAR = 20;

const SPOTS = REACHES.flatMap((reach) => TURNS.map((turn): [number, number] => [reach, turn]));

export const rounded = (value: number): number => Number(value.toFixed(2));

export interface Label {
  text: string;
  size: number;
  kind: string;
  /** What it names, how large that is, and the way in which to look for room first. */
  anchor: Vec2;
  radius: number;
  angle: number;
}

export class Labels {
  /** The corners of all that is drawn. */
  readonly min: Vec2 = [0, 0];
  readonly max: Vec2 = [0, 0];
  /** Labels that found no room near what they name. */
  strays = 0;
  private readonly taken = new Set<number>();

  /** Keeps text off a disc. */
  block([x, y]: Vec2, radius: number): void {
    this.take(x, y, radius, radius);
  }

  blockLine(points: Vec2[], radius: number): void {
    for (const [at, to] of points.entries()) {
      const from = points[at - 1] ?? to;
      const steps = Math.min(5000, Math.ceil(distance(from, to) / Math.max(CELL, radius))) || 1;
      for (let step = 1; step <= steps; step += 1)
        this.block(
          [from[0] + ((to[0] - from[0]) * step) / steps, from[1] + ((to[1] - from[1]) * step) / steps],
          radius,
        );
    }
  }

  /** The text, with a leader where it had to move away. */
  place({ text, size, kind, anchor, radius, angle }: Label): string[] {
    const [halfWidth, halfHeight] = [([...text].length * size * LETTER_WIDTH) / 2, size / 2];
    const spotAt = (reach: number, turn: number): { centre: Vec2; leader: Vec2[]; reach: number } => {
      const [dx, dy] = [Math.cos(angle + turn), Math.sin(angle + turn)];
      const gap = radius + 1.5 * CELL + reach;
      const far = gap + halfWidth * Math.abs(dx) + halfHeight * Math.abs(dy);
      const edge = far - Math.min(halfWidth / Math.abs(dx), halfHeight / Math.abs(dy));
      const at = (length: number): Vec2 => [anchor[0] + length * dx, anchor[1] + length * dy];
      return { centre: at(far), leader: reach > 0 ? [at(radius), at(edge - 0.5)] : [], reach };
    };
    const free = SPOTS.find((spot) => {
      const { centre } = spotAt(...spot);
      return !this.someCell(...centre, halfWidth, halfHeight, (cell) => this.taken.has(cell));
    });
    const {
      centre: [x, y],
      leader,
      reach,
    } = spotAt(...(free ?? [0, 0]));
    if (!free || reach > NEAR) this.strays += 1;
    this.take(x, y, halfWidth, halfHeight);
    return [
      leader.length > 0
        ? element("polyline", { class: "leader", points: leader.flat().map(rounded).join(" ") })
        : "",
      element(
        "text",
        {
          class: kind,
          x: rounded(x),
          y: rounded(y + 0.35 * size),
          "font-size": size,
          "text-anchor": "middle",
        },
        text,
      ),
    ];
  }

  /** Visits a rectangle's cells until one passes the test. */
  private someCell(
    x: number,
    y: number,
    halfWidth: number,
    halfHeight: number,
    test: (cell: number) => boolean,
  ): boolean {
    const index = (value: number): number => Math.floor(value / CELL);
    for (let column = index(x - halfWidth); column <= index(x + halfWidth); column += 1)
      for (let row = index(y - halfHeight); row <= index(y + halfHeight); row += 1)
        if (test(column * ROWS + row)) return true;
    return false;
  }

  private take(x: number, y: number, width: number, height: number): void {
    // A thick bundle needs no exact outline, and must not take a million cells.
    this.someCell(x, y, Math.min(width, 200), Math.min(height, 30), (cell) => {
      this.taken.add(cell);
      return false;
    });
    this.min[0] = Math.min(this.min[0], x - width);
    this.min[1] = Math.min(this.min[1], y - height);
    this.max[0] = Math.max(this.max[0], x + width);
    this.max[1] = Math.max(this.max[1], y + height);
  }
}
