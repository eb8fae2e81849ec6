#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// Every hop pays for its own shortest path, and a net for its longest. The bundles hold the longest of all.
/// A net's hops must stand together.
Costs leastCostsOf(const Problem& problem, const std::vector<int>& hops);

/// A connected part of the graph whose vertices are stops and whose edges are hops. Every routing joins each
/// cluster's terminals. Its connected parts split the clusters into *blocks*, which share no edge.
struct Cluster {
  std::vector<int> hops;
  std::vector<Node> terminals;
  Costs least;
};

class Clusters {
 public:
  explicit Clusters(const Problem& problem);

  /// The longest first. Empty where the problem lacks the distances from a terminal.
  const std::vector<Cluster>& list() const noexcept { return clusters_; }
  int size() const noexcept { return static_cast<int>(clusters_.size()); }
  int clusterAt(Node terminal) const noexcept { return clusterOfTerminal_[terminals_.find(terminal)]; }
  /// A path between the two costs no more. Infinite where there is none.
  double link(int one, int other) const noexcept;

  /// Of a block of these clusters, for its bound.
  std::vector<int> hopsOf(const std::vector<int>& block) const;
  std::vector<Node> terminalsOf(const std::vector<int>& block) const;
  /// The cost of a harness that joins the block: its paths of this routing, and links where they are apart.
  double costOfJoined(const std::vector<int>& block, const Routing& routing, double bundleWeight) const;

 private:
  const Problem& problem_;
  std::vector<Cluster> clusters_;
  IndexMap terminals_;
  std::vector<int> clusterOfTerminal_;
  std::vector<float> links_;
};

/// The cost of a least spanning tree, by Prim's algorithm.
template <class Link>
double spanningCost(int count, Link link) {
  std::vector<double> nearest(count, kUnbounded);
  double total = 0;
  for (int added = 0, last = 0; added + 1 < count; ++added) {
    nearest[last] = -1;
    int next = -1;
    for (int i = 0; i < count; ++i) {
      if (nearest[i] < 0) continue;
      nearest[i] = std::min(nearest[i], link(last, i));
      if (next < 0 || nearest[i] < nearest[next]) next = i;
    }
    total += nearest[last = next];
  }
  return total;
}

}  // namespace loomwright
