// Section 4.2: time against the number of cables, and against the size of the grid.

import { generateScene, SIZES } from "../scenes.mjs";
import { plot } from "./plot.mjs";
import { claims, count, fittedExponent, METHOD_NAMES, nodesOf, table, timeOf, verdict } from "./report.mjs";

const ONE = [0.3];
const FIVE = [0.1, 0.2, 0.3, 0.4, 0.5];
const AGREES_WITHIN = 0.3;

/** `limit` is for a whole series, in seconds of the full mode. */
const STUDIES = [
  {
    name: "cables",
    paper: 2,
    scenes: () =>
      [3, 5, 8, 12, 20, 35, 60, 100].map((cables) => generateScene({ ...SIZES["100 cables"], cables })),
    measure: (scene) => scene.cables.length,
    title: "On 20,944 nodes",
    series: [
      { method: "shrh", weights: ONE, limit: 65 },
      { method: "alpha", weights: ONE, limit: 15 },
      { method: "shrh", weights: ONE, iterations: 50, limit: 35 },
      { method: "alpha", weights: FIVE, limit: 50 },
    ],
  },
  {
    name: "nodes",
    paper: 1.5,
    scenes: () =>
      [0.4, 0.5, 0.6, 0.75, 1, 1.4, 2.1].map((refinement) => generateScene({ ...SIZES.A, refinement })),
    measure: nodesOf,
    title: "With 10 cables",
    series: [
      { method: "shrh", weights: FIVE, limit: 50 },
      { method: "alpha", weights: FIVE, limit: 20 },
    ],
  },
];

async function timeSeries(route, scenes, measure, { method, weights, iterations, limit }, share) {
  const runs = [];
  let left = limit * share;
  for (const scene of scenes) {
    const { seconds, cutOff } = await route(scene, { method, weights, iterations }, left);
    runs.push({ x: measure(scene), y: seconds, seconds, cutOff });
    left -= seconds;
    if (cutOff) break;
  }
  const extent = iterations
    ? `${iterations} iterations`
    : `${weights.length} weight${weights.length === 1 ? "" : "s"}`;
  const name = `${METHOD_NAMES[method]}, ${extent}`;
  return { name, points: runs, limit: limit * share, dashed: method === "alpha" };
}

function exponentClaim({ name, paper }, { name: seriesName, points }) {
  const exponent = fittedExponent(points);
  const fitted = points.filter(({ cutOff }) => !cutOff);
  const here =
    exponent === undefined
      ? "under three finished runs"
      : `${exponent.toFixed(2)}, from ${count(fitted[0].x)} to ${count(fitted.at(-1).x)}`;
  const holds = exponent === undefined ? undefined : Math.abs(exponent - paper) <= AGREES_WITHIN;
  const direction =
    holds === false ? (exponent < paper ? ": it grows more slowly" : ": it grows faster") : "";
  return [
    `Exponent in ${name}, within ${AGREES_WITHIN}: ${seriesName}`,
    paper,
    here,
    verdict(holds) + direction,
  ];
}

async function run({ route, figure }, { share }) {
  const parts = [];
  const verdicts = [];
  for (const study of STUDIES) {
    const { name, title, measure } = study;
    const scenes = study.scenes();
    const series = [];
    for (const each of study.series) series.push(await timeSeries(route, scenes, measure, each, share));
    const axes = { xTitle: name, yTitle: "seconds", series };
    parts.push(
      table(
        [`${title}, ${name}:`, ...scenes.map((scene) => count(measure(scene))), "Limit of the row"],
        series.map(({ name, points, limit }) => [
          name,
          ...scenes.map((_, i) => (points[i] ? timeOf(points[i]) : "not run")),
          `${Number(limit.toFixed(1))} s`,
        ]),
      ),
      figure(
        name,
        `Time against the number of ${name}`,
        plot([
          { title, ...axes },
          { title: "The same, log-log", logX: true, logY: true, ...axes },
        ]),
      ),
    );
    verdicts.push(...series.map((each) => exponentClaim(study, each)));
  }
  return [...parts, claims(verdicts)];
}

export const scaling = {
  run,
  settings: { full: { budget: 235, share: 1 }, quick: { budget: 50, share: 0.2 } },
};
