/** Runs methods on one scene, one after another, so that each has all the threads. */

import type { Engine, Method, SceneInput, Snapshot, SolverOptions, StopReason } from "loomwright";

export interface Moment {
  seconds: number;
  upper: number;
  lower: number | null;
}

export interface Lane {
  method: Method;
  /** Each change of a bound, and then the end. */
  moments: readonly Moment[];
  state: "waiting" | "running" | "done" | "refused";
  stopped?: StopReason | null;
  refusal?: string;
}

export interface RacePlan {
  scene: SceneInput;
  weight: number;
  /** For each method. */
  seconds: number;
  entrants: (SolverOptions & { method: Method })[];
}

/** The latest moment moves on while nothing changes, so a lane holds little more than its changes. */
export function withMoment(moments: readonly Moment[], moment: Moment): readonly Moment[] {
  const isSame = (other: Moment | undefined) => other?.upper === moment.upper && other.lower === moment.lower;
  return isSame(moments.at(-1)) && isSame(moments.at(-2)) ? moments.with(-1, moment) : [...moments, moment];
}

/** When a lane first had a harness that costs this or less. */
export function secondsToReach({ moments }: Lane, cost: number): number | undefined {
  return moments.find(({ upper }) => upper <= cost)?.seconds;
}

export async function runRace(
  engine: Engine,
  { scene, weight, seconds, entrants }: RacePlan,
  report: (lanes: Lane[]) => void,
  stopSignal: AbortSignal,
): Promise<void> {
  let lanes = entrants.map(({ method }): Lane => ({ method, moments: [], state: "waiting" }));
  for (const [at, options] of entrants.entries()) {
    if (stopSignal.aborted) return;
    const update = (changes: Partial<Lane>) => {
      lanes = lanes.with(at, { ...(lanes[at] as Lane), ...changes });
      report(lanes);
    };
    const onProgress = ({ weights: [result], seconds, trail }: Snapshot) => {
      if (!result) return;
      const moments = [...trail, { ...result, seconds }]
        .map(
          (change): Moment => ({
            seconds: change.seconds,
            upper: change.upperBound,
            lower: change.lowerBound,
          }),
        )
        .reduce(withMoment, lanes[at]?.moments ?? []);
      update({ moments, stopped: result.stopped });
    };
    update({ state: "running" });
    await engine
      .route(scene, { ...options, weights: [weight], timeLimit: seconds, onProgress, stopSignal })
      .then(
        () => update({ state: "done" }),
        (error: Error) => update({ state: "refused", refusal: error.message }),
      );
  }
}
