/** The flags that become `SolverOptions`. The core checks their ranges. */

import { inputError } from "../error.js";
import { METHODS, type ShrhOptions, type SolverOptions } from "../options.js";
import { type Arguments, type Flag, parseNumber } from "./command.js";

const GENERAL = {
  timeLimit: { value: "SECONDS", help: "For the whole call; each weight then reports its best so far" },
  iterations: { value: "N", help: "The most iterations at each weight" },
  seed: { value: "N", help: "Seed of the random choices (default 1)" },
  targetGap: {
    value: "FRACTION",
    help: "auto stops a weight at this (upper - lower) / lower (default 0.0001)",
  },
} satisfies Partial<Record<keyof SolverOptions, Flag>>;

const SHRH: Record<keyof ShrhOptions, Flag> = {
  hrhInterval: { value: "N", help: "SHRH: iterations between two runs of the HRH (default 25)" },
  stagnationWindow: { value: "N", help: "SHRH: iterations over which the bound must rise (default 100)" },
  stagnationTolerance: { value: "FRACTION", help: "SHRH: the rise that counts as progress (default 0.0001)" },
  initialStep: { value: "FACTOR", help: "SHRH: the first step factor, above 0 and 2 at most (default 1.5)" },
  stepDecay: { value: "FACTOR", help: "SHRH: multiplies the step factor at a stall (default 0.8)" },
  stepPatience: { value: "N", help: "SHRH: iterations with no better bound that make a stall (default 10)" },
};

const flagName = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const SOLVER_FLAGS: Record<string, Flag> = {
  method: { value: "NAME", help: `${METHODS.join(", ")} (default auto)` },
  weights: { value: "LIST", help: "Bundle weights from 0 to 1, such as 0.1,0.3 (default 0,0.1,...,1)" },
  ...Object.fromEntries(
    Object.entries({ ...GENERAL, ...SHRH }).map(([option, flag]) => [flagName(option), flag]),
  ),
};

/** The flag behind an error's place, such as `--step-decay` for `shrh.stepDecay`. */
export function flagAt(place: string | undefined): string | undefined {
  const name = flagName(/^(?:options\.)?(?:shrh\.)?(\w+)(?:\[\d+\])?$/.exec(place ?? "")?.[1] ?? "");
  return Object.hasOwn(SOLVER_FLAGS, name) ? `--${name}` : undefined;
}

export function solverOptions(args: Arguments): SolverOptions {
  const numbers = (table: object): Record<string, number | undefined> =>
    Object.fromEntries(Object.keys(table).map((option) => [option, args.number(flagName(option))]));
  const methodName = args.text("method") ?? "auto";
  const method = METHODS.find((known) => known === methodName.toLowerCase());
  if (!method) throw inputError(`--method is one of ${METHODS.join(", ")}, not "${methodName}".`);
  const weights = args
    .text("weights")
    ?.split(",")
    .map((weight) => parseNumber("weights", weight));
  return { method, weights, ...numbers(GENERAL), shrh: numbers(SHRH) };
}
