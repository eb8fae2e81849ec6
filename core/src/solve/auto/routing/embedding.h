#pragma once

#include <optional>
#include <vector>

#include "harness/sketch.h"
#include "solve/auto/routing/arena.h"
#include "solve/auto/routing/referee.h"
#include "support/random.h"

namespace loomwright {

/// Moves all the free points of a routing's sketch at once, to where its links cost least together. Free
/// points that form a tree are placed by dynamic programming from its leaves up, with one search for each
/// link.
class Embedding {
 public:
  /// `referee` may be null.
  Embedding(const Arena& arena, Search& search, Referee* referee);

  /// Only points that a `loose` demand passes are free. Where more bundles meet at one than have to, two of
  /// them chosen at random get a point of their own, on the same node, so that they can move off together.
  void begin(const Routing& routing, const std::vector<bool>& loose, Random& random);
  /// A point may move about `reach` in cost from where it is. Points are fixed at random to break cycles.
  Work place(float reach, Random& random);
  Routing routing() const;

 private:
  /// For nodes near a link's upper end: the least cost of the link and all below it, were that end there.
  struct Offer {
    Node node;
    Node parent;
    float cost;
  };

  /// By half the index of the sketch's arc. Its path runs the way of the even one.
  struct Link {
    SharedWeight weight{};
    Path path{};
    const Graph* prices = nullptr;  ///< These two are of one of its demands.
    const ArcOverlay* tolls = nullptr;
  };

  void split(int point, Random& random);
  void layLinks(const Topology& topology);
  void breakCycles(Random& random);
  void gather(int point, int upLink);
  void offer(int arc, int upperPoint);
  void settle(int point, int upLink, Node node);

  const Arena& arena_;
  Search& search_;
  Referee* referee_;
  std::vector<const ArcOverlay*> tollsOfDemand_;
  std::optional<Tolls> tolls_;
  std::optional<Sketch> sketch_;
  std::vector<bool> isFixed_;
  std::vector<std::vector<int>> arcsFrom_;  ///< For each point, the oldest first.
  std::vector<Link> links_;
  float reach_ = 0;
  Work work_ = 0;
  std::vector<std::vector<Offer>> offers_;
  std::vector<float> sums_;
  std::vector<int> counts_;
  std::vector<Node> parents_;
};

}  // namespace loomwright
