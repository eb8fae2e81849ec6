import type { Candidate } from "loomwright";
import { hold, shown } from "../state/harness.js";
import { weight } from "../state/project.js";
import { estimate, snapshot } from "../state/solver.js";
import { formatNumber } from "../text/numbers.js";

const [WIDTH, HEIGHT] = [300, 168];
const FRAME = { x: 18, y: 2, width: WIDTH - 19, height: HEIGHT - 20 };
const MOST_DOMINATED = 120;
const CLICK_REACH = 24;

/** Spans the front with a margin. Dominated harnesses outside it are left out. */
function scaleOver(values: number[]) {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const margin = 0.1 * (greatest - least) || 0.02 * greatest || 1;
  return (value: number) => (value - least + margin) / (greatest - least + 2 * margin);
}

/** Cable cost against bundle cost. The candidate list does the same job for the keyboard. */
export function ParetoPlot() {
  const [candidates, best, current] = [snapshot.value?.candidates, estimate.value?.candidate, shown.value];
  if (!candidates || !best || !current) return null;
  const front = candidates.filter(({ pareto }) => pareto).sort((a, b) => a.cableCost - b.cableCost);
  const across = scaleOver([...front, current].map(({ cableCost }) => cableCost));
  const up = scaleOver([...front, current].map(({ bundleCost }) => bundleCost));
  const place = ({ cableCost, bundleCost }: Pick<Candidate, "cableCost" | "bundleCost">) => ({
    cx: FRAME.x + FRAME.width * across(cableCost),
    cy: FRAME.y + FRAME.height * (1 - up(bundleCost)),
  });
  const dominated = candidates
    .filter(
      ({ pareto, cableCost, bundleCost }) => !pareto && across(cableCost) < 0.98 && up(bundleCost) < 0.98,
    )
    .slice(-MOST_DOMINATED);
  const drawn = [...dominated, ...front];

  // Every point of this line costs what the best harness does, at the slider's weight.
  const touch = place(best);
  const along = place({
    cableCost: best.cableCost + weight.value,
    bundleCost: best.bundleCost - (1 - weight.value),
  });
  const degrees = (180 / Math.PI) * Math.atan2(along.cy - touch.cy, along.cx - touch.cx);

  const chooseNearest = ({ currentTarget, clientX, clientY }: PointerEvent) => {
    const at = new DOMPoint(clientX, clientY).matrixTransform(
      (currentTarget as SVGSVGElement).getScreenCTM()?.inverse(),
    );
    const distance = (candidate: Candidate) =>
      Math.hypot(place(candidate).cx - at.x, place(candidate).cy - at.y);
    const nearest = drawn.reduce((a, b) => (distance(b) <= distance(a) ? b : a), best);
    if (distance(nearest) < CLICK_REACH) hold(nearest);
  };

  return (
    <svg
      class="pareto"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Cable cost against bundle cost, with ${front.length} harnesses on the Pareto front`}
      onPointerUp={chooseNearest}
    >
      <clipPath id="pareto-frame">
        <rect {...FRAME} rx="8" />
      </clipPath>
      <rect class="frame" {...FRAME} rx="8" />
      <g clip-path="url(#pareto-frame)">
        <path
          class="equal-cost"
          d="M-400 0H400"
          transform={`translate(${touch.cx} ${touch.cy}) rotate(${degrees})`}
        />
      </g>
      <polyline class="front" points={front.map((candidate) => Object.values(place(candidate))).join(" ")} />
      {drawn.map((candidate) => (
        <circle
          key={candidate.id}
          data-id={candidate.id}
          data-pareto={candidate.pareto}
          r={candidate.pareto ? 3.5 : 2.2}
          {...place(candidate)}
        >
          <title>{`Harness ${candidate.id}: cable cost ${formatNumber(candidate.cableCost)}, bundle cost ${formatNumber(candidate.bundleCost)}`}</title>
        </circle>
      ))}
      <circle class="shown" r="7.5" {...place(current)} />
      <text x={FRAME.x + FRAME.width / 2} y={HEIGHT - 3}>
        ← shorter cables (cable cost {formatNumber(current.cableCost)})
      </text>
      <text transform={`translate(10 ${FRAME.y + FRAME.height / 2}) rotate(-90)`}>
        ← less bundle ({formatNumber(current.bundleCost)})
      </text>
    </svg>
  );
}
