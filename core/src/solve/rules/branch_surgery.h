#pragma once

#include <vector>

#include "harness/sketch.h"
#include "harness/topology.h"
#include "solve/problem.h"

namespace loomwright {

/// Judging a move takes a pass over the whole harness, so a large one gets fewer tries, and no reshaping.
inline bool isLarge(const Topology& topology) noexcept { return topology.bundles.size() > 150; }

/// Moves that rebuild a harness around a few junctions. New paths touch neither each other nor the rest of
/// the harness, since every touch would be another branch point.
class BranchSurgery {
 public:
  BranchSurgery(const Problem& problem, double bundleWeight);

  /// Replaces the junctions by one branch point, where the shortest paths from their neighbours cost least
  /// together and each is long enough (the paper's section 4.4). One junction is moved; of several, all but
  /// one are removed. Returns a routing for each of the best few places.
  std::vector<Routing> gather(const Topology& topology, const std::vector<int>& junctions);

  /// For each bundle that only crosses the junction, the routing where it goes round instead.
  std::vector<Routing> bypass(const Topology& topology, int junction);

  /// Paths for a sketch's links. Those that `topology` has already are kept, unless they end at `freed`.
  /// Empty if one finds no way.
  Routing lay(const Topology& topology, const Sketch& sketch, Node freed);

  Work work() const noexcept { return work_; }

 private:
  /// A bundle that leads away from the junctions, or a new one to a connector among them.
  struct Arm {
    int bundle = -1;
    int farJunction = 0;
    Node far = 0;
    float price = 0;
    double leastLength = 0;
    Path path{};  ///< From the new branch point to `far`.
  };

  std::vector<Arm> armsOf(const Topology& topology, const std::vector<bool>& inside) const;
  void blockAllBut(const Topology& topology, const std::vector<bool>& freedBundles);
  void block(Node node);
  void unblockDownTo(std::size_t count);
  std::vector<Node> bestPlaces(const std::vector<Arm>& arms, Node near, double share);
  bool layArms(std::vector<Arm>& arms, Node place);
  Path freePath(Node from, Node to);
  Routing rejoined(const Topology& topology, const std::vector<bool>& inside,
                   const std::vector<Arm>& arms) const;

  const Problem& problem_;
  double bundleWeight_;
  NodeValues tolls_;  ///< Infinite for a node that paths must keep off, and otherwise 0.
  std::vector<Node> blocked_;
  std::vector<float> sums_;
  std::vector<int> counts_;
  std::vector<float> lengths_;
  Work work_ = 0;
};

}  // namespace loomwright
