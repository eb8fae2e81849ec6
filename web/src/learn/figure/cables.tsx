import type { Harness } from "loomwright";
import { useContext } from "preact/hooks";
import { onPage, type Point } from "../model/sketch.js";
import { cableColor, FrameContext } from "./frame.js";
import { sharedEdges, strandOf } from "./lanes.js";

/** By cable, since their ids are their numbers. */
export const routesOf = ({ routes }: Pick<Harness, "routes">): Point[][] =>
  Object.values(routes).map((route) => route.map(onPage));

interface CablesProps {
  routes: Point[][] | undefined;
  /** All others are drawn faintly. */
  picked?: number;
  /** With no sleeves round them. */
  bare?: boolean;
}

/** Cables side by side, in the sleeves that the bundle cost pays for. */
export function Cables({ routes = [], picked, bare }: CablesProps) {
  const { gauge } = useContext(FrameContext);
  const pitch = 1.1 * gauge;
  const edges = sharedEdges(routes);
  const strands = routes.map((route, cable) => strandOf(route, cable, edges, pitch));
  return (
    <>
      {!bare && <path class="sleeves" d={strands.join("")} stroke-width={2.7 * pitch} />}
      {strands.map((strand, cable) => (
        <path
          key={cable}
          class="strand"
          d={strand}
          stroke={`var(${cableColor(cable)})`}
          opacity={picked === undefined || picked === cable ? 1 : 0.45}
        />
      ))}
    </>
  );
}
