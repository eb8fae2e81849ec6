#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "loomwright/graph_problem.h"
#include "loomwright/scene.h"
#include "loomwright/thread_pool.h"

/// The exact method builds the paper's flow model, and leaves solving it to an LP and MIP solver outside.
namespace loomwright {

/// What the exact method is waiting for.
struct ExactTask {
  double bundleWeight = 0;
  bool isInteger = false;  ///< The MIP, and otherwise its LP relaxation.
  double seconds = 0;      ///< Its share of the time limit, which may be infinite.
  int mostNodes = 0;       ///< Of branch and bound.
};

/// Minimise over columns from 0 to 1. The matrix is stored by columns.
struct LinearProgram {
  std::vector<double> costs;
  std::vector<int> starts;
  std::vector<int> rows;
  std::vector<double> values;
  std::vector<double> rowLower;
  std::vector<double> rowUpper;
  int binaries = 0;              ///< The first columns: the paper's x.
  int balances = 0;              ///< The first rows: flow conservation.
  std::vector<double> feasible;  ///< A solution to start from.
};

/// What the solver has found for a task, in the program's own units.
struct ExactReport {
  enum class End { kNotYet, kOptimal, kTimeLimit, kNodeLimit, kMemory };

  End end = End::kNotYet;
  std::vector<double> binaries;     ///< Of a solution, or empty.
  std::vector<double> duals;        ///< Of the balances of an LP, optimal or not, or empty.
  std::optional<double> objective;  ///< The optimum of an LP.
  std::optional<double> bound;      ///< The dual bound of a MIP.
  int nodes = 0;
};

using TextSink = std::function<void(std::string_view)>;

/// Writes the MIP in free MPS format, piece by piece. Throws InputError before the first piece.
void writeMps(Scene scene, double bundleWeight, ThreadPool& threads, const TextSink& write);
void writeMps(const GraphProblem& graph, double bundleWeight, ThreadPool& threads, const TextSink& write);

}  // namespace loomwright
