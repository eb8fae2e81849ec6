#pragma once

#include <memory>
#include <vector>

#include "solve/auto/demand_model.h"
#include "solve/auto/flow.h"
#include "solve/auto/routing/local_search.h"
#include "solve/auto/routing/region.h"
#include "solve/run.h"

namespace loomwright {

/// Looks for good routings at one weight, as a series of trials of the local search. Most are played in a
/// small region made of the best routings and the relaxation's flows, which also recombines them.
class PrimalSolver {
 public:
  PrimalSolver(const Problem& problem, const DemandModel& model, double bundleWeight, std::uint64_t seed);

  /// Takes a routing that another weight found, if it beats the best so far.
  void offer(const CandidatePool& pool);
  void setFlows(std::vector<Flow> flows);
  Work advance(const Turn& turn, Work budget, std::vector<Find>& finds);

  /// Trials since the last that gave a new best.
  int barrenTrials() const noexcept { return barrenTrials_; }
  int trials() const noexcept { return trials_; }

 private:
  enum class Trial { kFirst, kPolish, kDescent, kGuided, kShake };

  struct Elite {
    Routing routing;
    double cost = 0;
  };

  Work beginTrial();
  Work buildRegion();
  LocalSearch::Task guidedTask();
  void finishTrial(std::vector<Find>& finds);
  bool remember(Routing routing, double cost);
  LocalSearch& active() noexcept;
  Routing activeRouting();

  const DemandModel& model_;
  Arena whole_;
  Random random_;
  LocalSearch wholeSearch_;
  std::unique_ptr<Region> region_;
  std::unique_ptr<LocalSearch> regionSearch_;
  std::vector<Flow> flows_;
  std::vector<Elite> elites_;  ///< Best first.
  Elite current_;              ///< In the region: where the next shake starts.
  Trial trial_ = Trial::kFirst;
  bool isRunning_ = false;
  bool needsRegion_ = true;
  bool needsPolish_ = true;
  bool hasNewFlows_ = false;
  int trials_ = 0;
  int barrenTrials_ = 0;
  int trialsInRegion_ = 0;
  double reportedCost_ = 0;
  Work sincePolish_ = 0;
  Work polishWork_ = 0;
};

}  // namespace loomwright
