/** Fractions of cables, and cables' shares, as stripes along the edges of a corridor. */

import type { EdgeShares, GraphEdge } from "loomwright";
import { type Ascent, sharesAt } from "../model/multipliers.js";
import { onPage, type Point } from "../model/sketch.js";
import { between, cableColor, pathThrough } from "./frame.js";
import { sideways } from "./lanes.js";

/** A point some of the way along an edge, and `offset` to its right. */
function beside({ from, to }: GraphEdge, share: number, offset: number): Point {
  const [[x, y], [dx, dy]] = [
    between(onPage(from), onPage(to), share),
    sideways(onPage(from), onPage(to), offset),
  ];
  return [x + dx, y + dy];
}

/** A stripe along an edge, `offset` to its right, with an arrowhead if it has a `way`. */
function Stripe({
  edge,
  offset,
  width,
  cable,
  way,
}: {
  edge: GraphEdge;
  offset: number;
  width: number;
  cable: number;
  way?: number;
}) {
  const at = (share: number, aside = 0) => beside(edge, share, offset + aside);
  const color = `var(${cableColor(cable)})`;
  return (
    <>
      <path class="square-ends" d={pathThrough([at(0.1), at(0.9)])} stroke={color} stroke-width={width} />
      {way && (
        <polygon
          points={`${[at(0.5 + 0.16 * way), at(0.5 - 0.1 * way, width / 2 + 0.06), at(0.5 - 0.1 * way, -width / 2 - 0.06)]}`}
          fill={color}
        />
      )}
    </>
  );
}

/** A whole cable is this wide, and a whole bundle that. */
const [WHOLE_CABLE, WHOLE_BUNDLE] = [0.13, 0.8];

export function Flows({ edges, flows }: { edges: GraphEdge[]; flows: number[][] }) {
  const headOn = edges.filter((_, edge) =>
    [1, -1].every((way) => flows[edge]?.some((flow) => way * flow > 0.1)),
  );
  return (
    <>
      <path
        class="spotlight"
        style={{ stroke: "var(--heat)", strokeWidth: 0.9 }}
        d={headOn.map(({ from, to }) => pathThrough([onPage(from), onPage(to)])).join("")}
      />
      <g class="sleeves">
        {edges.map(({ from, to }, edge) => (
          <path
            key={edge}
            d={pathThrough([onPage(from), onPage(to)])}
            stroke-width={WHOLE_BUNDLE * Math.max(0, ...(flows[edge] ?? []).map(Math.abs))}
          />
        ))}
      </g>
      {edges.map((edge, index) =>
        flows[index]?.map(
          (flow, cable, all) =>
            Math.abs(flow) > 0.04 && (
              <Stripe
                key={`${index} ${cable}`}
                {...{ edge, cable }}
                offset={0.2 * (cable - (all.length - 1) / 2)}
                width={WHOLE_CABLE * Math.abs(flow)}
                way={Math.sign(flow)}
              />
            ),
        ),
      )}
    </>
  );
}

/** A road's whole price is this wide. */
const ROAD = 0.25;

function Chevrons({ edge }: { edge: GraphEdge }) {
  const chevron = (way: number) =>
    pathThrough([
      beside(edge, 0.5 - 0.07 * way, way * 0.04),
      beside(edge, 0.5 + 0.07 * way, way * (0.04 + ROAD / 2)),
      beside(edge, 0.5 - 0.07 * way, way * (0.04 + ROAD)),
    ]);
  return <path class="chevron" d={chevron(1) + chevron(-1)} />;
}

/** Shares as stripes. Directed ones have a lane for each way, and traffic keeps to the right. */
export function Tolls({ ascent, step }: { ascent: Ascent; step: number }) {
  const stripes = ({ edge: index, shares, backShares }: EdgeShares) => {
    const edge = ascent.edges[index] as GraphEdge;
    const lane = (values: number[], start: number, way: number) => {
      const widths = values.map((value) => (ROAD * value) / (ascent.bundleWeight * edge.cost));
      return widths.map((width, cable) => {
        const offset = way * (start + widths.slice(0, cable).reduce((sum, other) => sum + other, width / 2));
        return (
          width > 0.005 && <Stripe key={`${index} ${way} ${cable}`} {...{ edge, offset, width, cable }} />
        );
      });
    };
    if (!backShares) return lane(shares, -ROAD / 2, 1);
    return [lane(shares, 0.04, 1), lane(backShares, 0.04, -1), <Chevrons key={index} edge={edge} />];
  };
  return <>{sharesAt(ascent, step).map(stripes)}</>;
}
