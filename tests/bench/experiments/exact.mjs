// Section 4.1: the SHRH against the LP and the MIP, on a small case with a large gap.

import { generateScene } from "../scenes.mjs";
import { plot } from "./plot.mjs";
import {
  claims,
  describe,
  excess,
  gapOf,
  marked,
  percent,
  range,
  table,
  timeOf,
  verdict,
} from "./report.mjs";

const SCENE = { size: [9, 6, 1], cables: 5, seed: 4 };
const WEIGHTS = [0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9];

async function run({ route, figure }, { limit }) {
  const scene = generateScene(SCENE);
  const shrh = await route(scene, { method: "shrh", weights: WEIGHTS }, limit / 4);
  const mip = await route(scene, { method: "exact", weights: WEIGHTS }, limit);
  const rows = WEIGHTS.map((weight, i) => {
    const [own, best] = [shrh.weights[i], mip.weights[i]];
    const isCut = own.stopped === "timeLimit";
    return { weight, own, best, isCut, lp: best.relaxation, isProven: best.stopped === "gap" };
  });
  const finished = rows.filter(({ isCut }) => !isCut);
  const upperGaps = finished.map(({ own, best }) => excess(own.upperBound, best.upperBound));
  const lowerGaps = finished.filter(({ lp }) => lp).map(({ own, lp }) => -excess(own.lowerBound, lp));
  const dualityGaps = rows.filter(({ lp }) => lp).map(({ best, lp }) => excess(best.upperBound, lp));
  const unproven = rows.filter(({ isProven }) => !isProven);
  const within = (gaps, most) => (gaps.length > 0 ? Math.max(...gaps) <= most : undefined);
  const rises =
    dualityGaps.every((gap, i) => i === 0 || gap >= dualityGaps[i - 1] - 1e-6) && dualityGaps.at(-1) > 1e-6;

  const series = (value) => {
    const line = (name, costOf, cutOff, dashed) => ({
      name,
      dashed,
      points: rows
        .filter(({ lp }) => lp)
        .map((row) => ({ x: row.weight, y: value(costOf(row), row), cutOff: cutOff(row) })),
    });
    return [
      line(
        "MIP",
        ({ best }) => best.upperBound,
        ({ isProven }) => !isProven,
      ),
      line(
        "SHRH, upper bound",
        ({ own }) => own.upperBound,
        ({ isCut }) => isCut,
        true,
      ),
      line(
        "LP",
        ({ lp }) => lp,
        () => false,
      ),
      line(
        "SHRH, lower bound",
        ({ own }) => own.lowerBound,
        ({ isCut }) => isCut,
        true,
      ),
    ];
  };
  const xTitle = "bundle weight";
  const panels = [
    { title: "Bounds", xTitle, yTitle: "cost", series: series((cost) => cost) },
    {
      title: "Relative to the LP",
      xTitle,
      yTitle: "% above the LP",
      series: series((cost, { lp }) => 100 * excess(cost, lp)),
    },
  ];
  const cost = (value) => value?.toFixed(1) ?? "†";
  return [
    `The case has ${describe(scene)}. For all weights, the SHRH took ${timeOf(shrh)}, and the LPs and MIPs ${timeOf(mip)} of their limit of ${limit} s.`,
    table(
      ["Weight", "SHRH, lower", "LP", "MIP, lower", "MIP, upper", "SHRH, upper", "Duality gap"],
      rows.map(({ weight, own, best, lp, isCut, isProven }) => [
        weight,
        marked(cost(own.lowerBound), isCut),
        cost(lp),
        marked(cost(best.lowerBound), !isProven),
        marked(cost(best.upperBound), !isProven),
        marked(cost(own.upperBound), isCut),
        lp ? marked(percent(excess(best.upperBound, lp)), !isProven) : "†",
      ]),
    ),
    ...(dualityGaps.length > 0
      ? [figure("exact", "Bounds of the SHRH, the LP and the MIP over the weight", plot(panels))]
      : []),
    claims([
      [
        "The SHRH's routings are near the MIP's: within 2%",
        "0% to 1.3% above",
        `${range(upperGaps)} above`,
        verdict(within(upperGaps, 0.02)),
      ],
      [
        "Its bounds are near the LP's: within 0.5%",
        "0.001% to 0.14% below",
        `${range(lowerGaps, (gap) => percent(gap, 3))} below`,
        verdict(within(lowerGaps, 0.005)),
      ],
      [
        "The duality gap grows with the weight",
        "0.5% to 24.3%",
        range(dualityGaps),
        verdict(dualityGaps.length > 1 ? rises : undefined),
      ],
    ]),
    unproven.length === 0
      ? "The MIP proved the optimum at every weight."
      : `The MIP was cut off at ${unproven.length} of ${rows.length} weights, with ${range(unproven.map(({ best }) => gapOf(best)))} left to prove. There the optimum may lie below its routing.`,
  ];
}

export const exact = {
  run,
  settings: { full: { budget: 65, limit: 60 }, quick: { budget: 22, limit: 20 } },
};
