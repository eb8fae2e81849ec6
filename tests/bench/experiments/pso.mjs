// Section 4.5: the PSO against the α-SPHRH, on four flat and seven 3D cases.

import { generateScene, SIZES } from "../scenes.mjs";
import { plot } from "./plot.mjs";
import {
  claims,
  describe,
  duration,
  excess,
  marked,
  mean,
  percent,
  range,
  table,
  verdict,
} from "./report.mjs";

const WEIGHTS = [0.1, 0.3, 0.6];
const SETTINGS = ["constriction", "inertia"];
const CASES = [
  { size: [24, 16, 1], cables: 4, seed: 1 },
  { size: [32, 20, 1], cables: 6, seed: 2 },
  { size: [40, 26, 1], cables: 8, seed: 3 },
  { size: [50, 32, 1], cables: 10, seed: 4 },
  { size: [20, 10, 6], cables: 4, seed: 5 },
  { size: [24, 12, 7], cables: 6, seed: 6 },
  { size: [30, 12, 8], cables: 8, seed: 7 },
  { size: [32, 14, 8], cables: 10, seed: 8, hubs: 2 },
  SIZES.A,
  SIZES.B,
  SIZES.C,
];

const costOf = ({ weights }) => weights[0].upperBound;

async function race(route, scene, { limit, swarm }) {
  const pairs = [];
  for (const weight of WEIGHTS) {
    const solve = (method, pso) => route(scene, { method, weights: [weight], pso }, limit);
    const alpha = await solve("alpha");
    for (const setting of SETTINGS) {
      const pso = await solve("pso", { ...swarm, setting });
      const isSearched = scene.grid.size[2] === 1 && setting === SETTINGS[0];
      const searched = isSearched && (await solve("pso", { ...swarm, setting, patternSearch: true }));
      if (alpha.hadNoTime || pso.hadNoTime) continue;
      pairs.push({
        setting,
        alphaSeconds: alpha.seconds,
        seconds: pso.seconds,
        worse: excess(costOf(pso), costOf(alpha)),
        cutOff: pso.cutOff || alpha.cutOff,
        gain:
          searched && !searched.cutOff && !pso.cutOff ? -excess(costOf(searched), costOf(pso)) : undefined,
      });
    }
  }
  return pairs;
}

function row({ scene, pairs }) {
  const cell = (chosen, value, format) =>
    marked(
      range(chosen.map(value), format),
      chosen.some(({ cutOff }) => cutOff),
    );
  return [
    describe(scene),
    ...SETTINGS.map((name) =>
      cell(
        pairs.filter(({ setting }) => setting === name),
        ({ worse }) => worse,
        percent,
      ),
    ),
    cell(pairs, ({ seconds }) => seconds, duration),
    range(
      pairs.map(({ alphaSeconds }) => alphaSeconds),
      duration,
    ),
  ];
}

async function run({ route, figure }, settings) {
  const races = [];
  for (const scene of CASES.map(generateScene))
    races.push({ scene, pairs: await race(route, scene, settings) });
  const all = races.flatMap(({ pairs }) => pairs);
  const finished = all.filter(({ cutOff }) => !cutOff);
  const slowdown = ({ seconds, alphaSeconds }) => seconds / alphaSeconds;
  const better = finished.filter(({ worse }) => worse < -1e-9).length;
  const equal = finished.filter(({ worse }) => Math.abs(worse) <= 1e-9).length;
  const comparable = finished.filter((pair) => slowdown(pair) <= 2).length;
  const isMostlyComparable = (name) =>
    mean(finished.filter(({ setting }) => setting === name).map((pair) => Number(slowdown(pair) <= 2))) >=
    0.5;
  const gains = all.flatMap(({ gain }) => gain ?? []);
  const decide = (sample, holds) => verdict(sample.length > 0 ? holds : undefined);
  const series = SETTINGS.map((name) => ({
    name,
    points: all
      .filter(({ setting }) => setting === name)
      .map((pair) => ({ x: slowdown(pair), y: 100 * pair.worse, cutOff: pair.cutOff })),
  }));
  const titles = {
    title: "One point for each case, weight and setting",
    xTitle: "the PSO's time over the α-SPHRH's",
    yTitle: "% above the α-SPHRH's cost",
  };
  const { particles, generations } = settings.swarm;
  return [
    `The swarm has ${particles} particles and ${generations} generations. A run has ${settings.limit} s at most, and ${finished.length} of ${CASES.length * WEIGHTS.length * SETTINGS.length} pairs of runs finished. Only those enter the claims.`,
    table(
      [
        "Case",
        ...SETTINGS.map((name) => `Cost above the α-SPHRH's: ${name}`),
        "PSO's time",
        "α-SPHRH's time",
      ],
      races.map(row),
    ),
    figure(
      "pso",
      "The PSO's cost and time relative to the α-SPHRH's",
      plot([{ ...titles, logX: true, scatter: true, series }]),
    ),
    claims([
      [
        "The PSO is never as good",
        "never better or equal",
        `better in ${better}, equal in ${equal} and worse in ${finished.length - better - equal}: ${range(finished.map(({ worse }) => worse))} above`,
        decide(finished, better + equal === 0),
      ],
      [
        "Its time is comparable: twice as long at most, in half the runs of a setting",
        "for one setting or the other",
        `in ${comparable} of ${finished.length}: ${range(finished.map(slowdown), (ratio) => ratio.toFixed(1))} times as long`,
        decide(finished, SETTINGS.some(isMostlyComparable)),
      ],
      [
        "Pattern search gains little: 3% at most on average",
        "about 1% to 2%",
        gains.length > 0 ? `${percent(mean(gains))}, over ${gains.length} flat runs` : "not known",
        decide(gains, mean(gains) <= 0.03),
      ],
    ]),
  ];
}

export const pso = {
  run,
  settings: {
    full: { budget: 185, limit: 12, swarm: { particles: 30, generations: 100 } },
    quick: { budget: 38, limit: 1.5, swarm: { particles: 10, generations: 20 } },
  },
};
