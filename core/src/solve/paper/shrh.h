#pragma once

#include <memory>

#include "solve/paper/hrh.h"
#include "solve/paper/lagrangian_relaxation.h"

namespace loomwright {

/// The paper's Algorithm 4 at one weight. A call of `step` ends with its iteration at the latest, so that one
/// can watch each.
class ShrhRun final : public Run {
 public:
  /// What an iteration found, and the step that it took.
  struct Iteration {
    Routing subgradient;                                          ///< ξ is 1 on each cable's path.
    std::vector<double> prices;                                   ///< Of those paths. They add up to h.
    double upperBound = std::numeric_limits<double>::infinity();  ///< ĥ
    double stepFactor = 0;                                        ///< δ
    double stepLength = 0;                                        ///< η, or 0 once the run has stopped.
  };

  ShrhRun(const Problem& problem, const Options& options, double bundleWeight,
          std::unique_ptr<LagrangianRelaxation> multipliers);

  void step(const Turn& turn) override;

  const Iteration& latest() const noexcept { return latest_; }
  const LagrangianRelaxation& multipliers() const noexcept { return *multipliers_; }

 private:
  Work solveSubproblem(const Turn& turn);
  void takeSubgradient();
  Work runHrh(const Turn& turn, Work budget);
  void finishIteration();
  void updateMultipliers();
  std::optional<StopReason> reasonToStop() const;

  const Problem& problem_;
  const Options& options_;
  std::unique_ptr<LagrangianRelaxation> multipliers_;
  Hrh hrh_;
  std::vector<LagrangianRelaxation::Solution> solutions_;
  std::size_t solved_ = 0;
  Iteration latest_;
  std::vector<double> values_;  ///< h at each iteration.
  double rounding_ = 0;
  int stalled_ = 0;
};

}  // namespace loomwright
