#pragma once

#include <memory>
#include <set>

#include "solve/decisions/steerer.h"
#include "solve/rules/branch_surgery.h"
#include "solve/rules/overfill.h"
#include "solve/rules/short_stretches.h"
#include "solve/rules/sketch_moves.h"
#include "support/deadline.h"

namespace loomwright {

/// Steers a routing to the scene's decisions or takes cables out of overfilled gaps, and then follows the
/// greedy search of the paper's section 4.4. That takes the shortest stretch that breaks a minimum length,
/// and mends it by the cheapest move or removal of a branch point, until none is left. Then it moves each
/// branch point once more, where that saves cost and breaks nothing.
///
/// The greedy search only ever merges, and ends with a few crowded branch points. A thorough mender goes on
/// to split them and to hang bundles elsewhere, until no such change saves cost within the rules. With
/// decisions, steering has the last word in both.
class Mender {
 public:
  Mender(const Problem& problem, double bundleWeight, Routing routing, bool isThorough);

  void advance(Work budget, Deadline deadline);

  Work work() const noexcept {
    return work_ + relief_.work() + surgery_.work() + gauge_.work() + moves_.work();
  }
  bool isDone() const noexcept { return isDone_; }
  bool keepsRules() const noexcept { return current_.stretches.empty() && current_.fine == 0; }
  /// For all that it still breaks.
  double fine() const noexcept { return current_.fine + fineOf({}, current_.stretches.size()); }
  double cost() const noexcept { return current_.cost; }
  const Routing& routing() const noexcept { return current_.routing; }

 private:
  struct Attempt {
    Routing routing;
    Topology topology;
    std::vector<ShortStretch> stretches;
    double cost;
    double fine = 0;  ///< For decisions and gaps. No move for the minimum lengths adds to it.
  };

  Attempt judge(Routing routing);
  double fineFor(const Attempt& attempt) const;
  void take(Routing routing);
  /// Each aim is pursued once, in their order.
  bool steerNext(Steerer::Aim aim, Work budget, Deadline deadline);
  bool relieveNext();
  bool mendNext();
  bool polishNext();
  bool reshapeNext();
  void takeBestSketch(const Sketch& current, const std::vector<Sketch>& sketches, Node freed);
  std::vector<int> widened(std::vector<int> junctions) const;
  /// Takes the cheapest that has fewer short stretches, or as few at a lower cost.
  bool takeBest(std::vector<Routing> routings, bool mustMend);

  const Problem& problem_;
  double bundleWeight_;
  bool isThorough_;
  BranchSurgery surgery_;
  SketchGauge gauge_;
  SketchMoves moves_;
  Relief relief_;
  Work work_ = 0;
  Attempt current_;
  std::unique_ptr<Steerer> steerer_;
  int aimsDone_ = 0;
  bool isRelieved_ = false;
  std::set<std::uint64_t> hopeless_;  ///< Stretches, by their two end nodes.
  std::set<Node> polished_;
  std::set<std::uint64_t> reshaped_;  ///< Bundles by their two end nodes, and junctions by their node twice.
  bool hasReshaped_ = false;          ///< Since `reshaped_` was empty.
  bool hasMoved_ = false;
  bool isShaped_ = false;  ///< The moves for the minimum lengths are over.
  bool isDone_ = false;
};

}  // namespace loomwright
