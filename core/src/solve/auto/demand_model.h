#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// The cables as `auto` sees them, which has the same optimum as the cables as given.
///
/// Cables between the same two nodes are one demand, since they may as well take the same route. Demands that
/// share a connector form a group and run away from it, since some optimum routes them as a tree directed
/// that way.
class DemandModel {
 public:
  struct Group {
    int begin = 0;
    int end = 0;

    int size() const noexcept { return end - begin; }
  };

  explicit DemandModel(const Problem& problem);

  /// Group by group. Cables whose ends share a node have none.
  const std::vector<Demand>& demands() const noexcept { return demands_; }
  int size() const noexcept { return static_cast<int>(demands_.size()); }
  int groupIndex(int demand) const noexcept { return groupIndex_[demand]; }
  Group groupOf(int demand) const noexcept { return groups_[groupIndex_[demand]]; }
  double leastCost(int demand) const noexcept { return problem_.leastCost(firstCable_[demand]); }
  /// The cost of the dearest shortest path at this weight, were it to share no edge.
  double dearestPath(double bundleWeight) const;

  Routing fromCables(const Routing& cables) const;
  Routing toCables(const Routing& routing) const;

 private:
  const Problem& problem_;
  std::vector<Demand> demands_;
  std::vector<Group> groups_;
  std::vector<int> groupIndex_;
  std::vector<int> firstCable_;
  std::vector<int> demandOfCable_;
};

}  // namespace loomwright
