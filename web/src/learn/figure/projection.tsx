import type { Point } from "../model/sketch.js";
import { Chart, Dot } from "./chart.js";
import { pathThrough } from "./frame.js";

interface ProjectionProps {
  price: number;
  /** Two cables' shares of one edge: before the step, after it, and after the projection. */
  before: Point;
  raised: Point;
  after: Point;
}

export function Projection({ price, before, raised, after }: ProjectionProps) {
  const range = [0, Math.max(1.5 * price, 1.08 * raised[0], 1.08 * raised[1])] as const;
  return (
    <Chart
      label="One edge's two shares leave the line of fair splits, and are put back on it"
      x={{ name: "Blue's share", range }}
      y={{ name: "Orange's share", range }}
      height="square"
    >
      {(scale) => (
        <>
          <path
            class="line"
            style={{ color: "var(--faint)" }}
            d={pathThrough([scale(0, price), scale(price, 0)])}
          />
          <g style={{ color: "var(--ink)" }}>
            <path class="line" d={pathThrough([scale(...before), scale(...raised)])} />
            <Dot kind="hollow" at={scale(...before)} r={6} />
            <Dot kind="solid" at={scale(...raised)} r={3.5} />
          </g>
          <g style={{ color: "var(--proof)" }}>
            <path class="line dashed" d={pathThrough([scale(...raised), scale(...after)])} />
            <Dot kind="solid" at={scale(...after)} />
          </g>
        </>
      )}
    </Chart>
  );
}
