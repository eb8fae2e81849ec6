#pragma once

#include "solve/auto/routing/local_search.h"
#include "solve/decisions/scene_referee.h"

namespace loomwright {

/// Brings a routing to keep the scene's decisions, as a series of trials of a refereed local search. Each
/// tears out some hops and routes them anew, and the best so far is kept: the least fine, then the least
/// cost.
class Steerer {
 public:
  enum class Aim {
    kDecisions,  ///< Ends as soon as they are kept, or trials stop helping.
    kAllRules,   ///< The same with the minimum lengths.
    kCost,       ///< Goes on to lower the cost within all rules.
  };

  Steerer(const Problem& problem, double bundleWeight, Routing routing, Aim aim);

  Work advance(Work budget, Deadline deadline);
  bool isDone() const noexcept { return isDone_; }
  const Routing& routing() const noexcept { return best_; }

 private:
  void beginTrial();
  LocalSearch::Task repairTask();
  void finishTrial();

  const Problem& problem_;
  Aim aim_;
  Arena arena_;
  Random random_;
  SceneReferee referee_;
  LocalSearch search_;
  Routing best_;
  std::vector<Fault> faults_;  ///< Of the best.
  double cost_;
  int trials_ = 0;
  int barrenTrials_ = 0;
  Work work_ = 0;
  bool isRunning_ = false;
  bool isDone_ = false;
};

/// Sorts hops for insertion: those of cables with stops or a greatest length first, since they have the least
/// choice, and each such cable's together.
void putDecidedFirst(const Problem& problem, std::vector<int>& hops);

}  // namespace loomwright
