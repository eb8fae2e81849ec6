/** The flags that become `SolverOptions`. The core checks their ranges. */

import { inputError } from "../error.js";
import {
  type AlphaOptions,
  METHODS,
  PSO_SETTINGS,
  type PsoOptions,
  type ShrhOptions,
  type SolverOptions,
} from "../options.js";
import { type Arguments, type Flag, parseNumber } from "./command.js";

const GENERAL = {
  timeLimit: { value: "SECONDS", help: "For the whole call; each weight then reports its best so far" },
  iterations: { value: "N", help: "The most iterations at each weight" },
  effort: {
    value: "N",
    help: "auto's work, in about half minutes on two cores (default 1, with neither limit above)",
  },
  seed: { value: "N", help: "Seed of the random choices (default 1)" },
  targetGap: {
    value: "FRACTION",
    help: "auto stops a weight at this (upper - lower) / lower (default 0.0001)",
  },
  candidates: { value: "N", help: "auto and shrh stop once they have this many topologies" },
} satisfies Partial<Record<keyof SolverOptions, Flag>>;

const SHRH: Record<keyof ShrhOptions, Flag> = {
  hrhInterval: { value: "N", help: "SHRH: iterations between two runs of the HRH (default 25)" },
  stagnationWindow: { value: "N", help: "SHRH: iterations over which the bound must rise (default 100)" },
  stagnationTolerance: { value: "FRACTION", help: "SHRH: the rise that counts as progress (default 0.0001)" },
  initialStep: { value: "FACTOR", help: "SHRH: the first step factor, above 0 and 2 at most (default 1.5)" },
  stepDecay: { value: "FACTOR", help: "SHRH: multiplies the step factor at a stall (default 0.8)" },
  stepPatience: { value: "N", help: "SHRH: iterations with no better bound that make a stall (default 10)" },
};

const ALPHA: Record<keyof AlphaOptions, Flag> = {
  stretch: { value: "FACTOR", help: "alpha: how many times the shortest a path may cost (default 1.2)" },
  paths: { value: "N", help: "alpha: paths for each cable (default 7)" },
  initialRoutings: { value: "N", help: "alpha: routings that the HRH starts from (default 5)" },
};

const PSO = {
  particles: { value: "N", help: "PSO: the size of the swarm (default 30)" },
  generations: { value: "N", help: "PSO: how often the swarm moves (default 100)" },
} satisfies Partial<Record<keyof PsoOptions, Flag>>;

const flagName = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const flagsOf = (table: Record<string, Flag>, prefix = ""): Record<string, Flag> =>
  Object.fromEntries(Object.entries(table).map(([option, flag]) => [prefix + flagName(option), flag]));

export const SOLVER_FLAGS: Record<string, Flag> = {
  method: { value: "NAME", help: `${METHODS.join(", ")} (default auto)` },
  weights: { value: "LIST", help: "Bundle weights from 0 to 1, such as 0.1,0.3 (default 0,0.1,...,1)" },
  ...flagsOf(GENERAL),
  ...flagsOf(SHRH),
  ...flagsOf(ALPHA, "alpha-"),
  "pso-setting": { value: "NAME", help: `PSO: ${PSO_SETTINGS.join(" or ")} (default constriction)` },
  ...flagsOf(PSO, "pso-"),
  "pso-pattern-search": { help: "PSO: also move the best particle's Steiner points along the axes" },
  "relaxation-only": { help: "exact: solve the LP relaxation and not the MIP" },
};

/** The flag behind an error's place: `--step-decay` for `shrh.stepDecay`, `--pso-particles` for `pso.particles`. */
export function flagAt(place: string | undefined): string | undefined {
  const option = /^(?:options\.)?(?:shrh\.)?(\w+(?:\.\w+)?)(?:\[\d+\])?$/.exec(place ?? "")?.[1] ?? "";
  const name = flagName(option).replace(".", "-");
  return Object.hasOwn(SOLVER_FLAGS, name) ? `--${name}` : undefined;
}

function choice<Name extends string>(
  args: Arguments,
  flag: string,
  names: readonly Name[],
): Name | undefined {
  const given = args.text(flag);
  const name = names.find((known) => known === given?.toLowerCase());
  if (given && !name) throw inputError(`--${flag} is one of ${names.join(", ")}, not "${given}".`);
  return name;
}

export function parseWeights(args: Arguments): number[] | undefined {
  return args
    .text("weights")
    ?.split(",")
    .map((weight) => parseNumber("weights", weight));
}

export function solverOptions(args: Arguments): SolverOptions {
  const numbers = (table: object, prefix = ""): Record<string, number | undefined> =>
    Object.fromEntries(Object.keys(table).map((option) => [option, args.number(prefix + flagName(option))]));
  const isSet = (flag: string): boolean => args.text(flag) !== undefined;
  return {
    method: choice(args, "method", METHODS),
    weights: parseWeights(args),
    ...numbers(GENERAL),
    shrh: numbers(SHRH),
    alpha: numbers(ALPHA, "alpha-"),
    pso: {
      setting: choice(args, "pso-setting", PSO_SETTINGS),
      ...numbers(PSO, "pso-"),
      patternSearch: isSet("pso-pattern-search"),
    },
    exact: isSet("relaxation-only") ? { relaxationOnly: true } : undefined,
  };
}
