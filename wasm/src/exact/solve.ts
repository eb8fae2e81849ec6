/** One task, solved by HiGHS. */

import type { Highs, HighsCallbackMap, Model, ModelData } from "highs";
import type { ExactReport, LinearProgram, Order } from "./types.js";

const REPORT_INTERVAL_MS = 100;

type Report = (report: ExactReport) => void;

function modelData(program: LinearProgram, isInteger: boolean): ModelData {
  const { costs, starts, rows, values, rowLower, rowUpper, binaries } = program;
  const size = { numCols: costs.length, numRows: rowLower.length };
  return {
    ...size,
    colCost: costs,
    colLower: new Float64Array(costs.length),
    colUpper: new Float64Array(costs.length).fill(1),
    rowLower,
    rowUpper,
    matrix: { format: "csc", ...size, starts, indices: rows, values },
    ...(isInteger && { integrality: new Int32Array(costs.length).fill(1, 0, binaries) }),
  };
}

function run(highs: Highs, model: Model, { endsAt }: Order, callbacks: HighsCallbackMap): ExactReport["end"] {
  if (Number.isFinite(endsAt)) model.options.set("time_limit", Math.max(0.001, (endsAt - Date.now()) / 1000));
  const { modelStatus } = model.run(callbacks);
  const statuses = highs.constants.modelStatus;
  if (modelStatus === statuses.optimal) return "optimal";
  if (modelStatus === statuses.timeLimit) return "timeLimit";
  if (modelStatus === statuses.solutionLimit) return "nodeLimit";
  const [name = modelStatus] = Object.entries(statuses).find(([, code]) => code === modelStatus) ?? [];
  throw new Error(`it ended with the status ${name}`);
}

function waitWhileHeld({ hold }: Order): undefined {
  if (hold && Atomics.load(hold, 0) === 1) Atomics.wait(hold, 0, 1);
}

function solveRelaxation(highs: Highs, model: Model, order: Order): ExactReport {
  // Without presolve, a dual simplex that is cut short still has duals, which give a bound.
  model.options.set({ solver: "simplex", presolve: "off" });
  const end = run(highs, model, order, {
    [highs.constants.callbackType.simplexInterrupt]: () => waitWhileHeld(order),
  });
  const { colValue, rowDual } = model.getSolution();
  const duals = rowDual.slice(0, order.program.balances);
  if (end !== "optimal") return { end, duals };
  return {
    end,
    duals,
    objective: model.getObjectiveValue(),
    binaries: colValue.slice(0, order.program.binaries),
  };
}

const finite = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : undefined;

function solveInteger(highs: Highs, model: Model, order: Order, report: Report): ExactReport {
  const { binaries, feasible } = order.program;
  // `solver` keeps its default: with "simplex" or "ipm", HiGHS would ignore integrality.
  model.options.set({ mip_rel_gap: 0, mip_max_nodes: order.task.mostNodes });
  model.setSolution({ colValue: feasible });
  const { mipInterrupt, mipImprovingSolution } = highs.constants.callbackType;
  let nextReportAt = 0;
  const end = run(highs, model, order, {
    [mipImprovingSolution]: ({ data }) => void report({ binaries: data.mip_solution?.slice(0, binaries) }),
    [mipInterrupt]: ({ data }) => {
      if (Date.now() >= nextReportAt) {
        report({ bound: finite(data.mip_dual_bound), nodes: Number(data.mip_node_count ?? 0) });
        nextReportAt = Date.now() + REPORT_INTERVAL_MS;
      }
      return waitWhileHeld(order);
    },
  });
  return {
    end,
    binaries: model.getSolution().colValue.slice(0, binaries),
    bound: finite(model.info.get("mip_dual_bound")),
    nodes: Number(model.info.get("mip_node_count")),
  };
}

/** Blocks until it is done. The last report says how it ended. */
export function solve(highs: Highs, order: Order, report: Report): void {
  const { program, task } = order;
  highs.withModel(modelData(program, task.isInteger), (model) => {
    model.options.set({ output_flag: false });
    report(task.isInteger ? solveInteger(highs, model, order, report) : solveRelaxation(highs, model, order));
  });
}
