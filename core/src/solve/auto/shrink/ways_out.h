#pragma once

#include <limits>
#include <vector>

#include "solve/auto/demand_model.h"
#include "solve/auto/shrink/demand_set.h"

namespace loomwright {

/// Edges that join each end of some demands to the root, or to the end of one of `exits`, which are others.
/// Where only bundles count, no optimum holds a subtree for those demands that costs more, since these edges
/// could replace it (Hougardy, Silvanus and Vygen, 2017).
struct WayOut {
  double cost = std::numeric_limits<double>::infinity();
  DemandSet exits{};

  void keepCheaper(const WayOut& other) noexcept {
    if (other.cost < cost) *this = other;
  }
};

/// For two sets of demands together. There is none if each leaves by the other.
WayOut bothWaysOut(const DemandSet& one, const WayOut& oneWay, const DemandSet& other,
                   const WayOut& otherWay) noexcept;

/// Shortest paths to the root and the ends of one group.
class Exits {
 public:
  Exits(const Problem& problem, const DemandModel& model);

  /// From a node to the nearest that isn't an end of these demands.
  WayOut from(Node node, const DemandSet& demands) const noexcept;
  /// The same from whichever of their own ends is best.
  WayOut fromEnds(const DemandSet& demands) const noexcept;

 private:
  WayOut to(int exit, Node node) const noexcept;

  const DemandModel& model_;
  double rounding_;                        ///< Each edge of a path may have rounded its distance down.
  std::vector<const float*> distances_;    ///< From each end, and last from the root. Some may be null.
  std::vector<std::vector<int>> nearest_;  ///< For each end, all of those, the nearest first.
};

}  // namespace loomwright
