#pragma once

#include <span>
#include <vector>

#include "graph/arc_overlay.h"
#include "harness/routing.h"
#include "support/index_map.h"

namespace loomwright {

/// The price of an edge to a cable that joins others (the paper's Algorithm 3): it always pays for its
/// length, and for the bundle only where there is none yet.
struct JoiningPrice {
  const ArcOverlay* loads;
  float shared;
  float alone;

  auto operator()(Node tail) const noexcept {
    return [load = loads->block(tail), shared = simd::splat(shared),
            alone = simd::splat(alone)](const auto& row) {
      return row.cost * simd::select(simd::load(load + row.slot) > simd::Floats{}, shared, alone);
    };
  }
};

/// A routing that is being changed, with the number of paths on each edge and its costs kept up to date.
class LoadedRouting {
 public:
  /// Every path starts empty.
  LoadedRouting(const Graph& graph, const std::vector<Demand>& demands);

  const Routing& routing() const noexcept { return routing_; }
  const Path& path(int demand) const noexcept { return routing_[demand]; }
  const Costs& costs() const noexcept { return costs_; }
  const ArcOverlay& loads() const noexcept { return loads_; }

  void assign(const Routing& routing);
  /// Returns the path that the demand had.
  Path replace(int demand, Path path);

  /// Takes paths off the loads alone, or puts them back, to price a search without them.
  void shiftLoad(std::span<const Node> stretch, float paths);

  JoiningPrice priceFor(double weight, double bundleWeight) const noexcept {
    const double length = (1 - bundleWeight) * weight;
    return {&loads_, static_cast<float>(length), static_cast<float>(length + bundleWeight)};
  }
  /// What `price` asks for a stretch.
  double quote(std::span<const Node> stretch, const JoiningPrice& price) const noexcept;

 private:
  void count(int demand, float sign);
  /// The same for the costs alone, where demands aren't plain.
  void charge(const Demand& demand, Node u, Node v, int sign);
  int& tally(Node u, Node v, int tag);
  double dearestOther(Node u, Node v, const Graph& own);

  const Graph& graph_;
  const std::vector<Demand>& demands_;
  Routing routing_;
  ArcOverlay loads_;
  Costs costs_;
  std::vector<const Graph*> priceGraphs_;  ///< Those that the demands pay by. Empty if they are plain.
  /// For an edge, its users of each price graph, and after those of each net.
  IndexMap tallyIndex_;
  std::vector<int> tallies_;
};

}  // namespace loomwright
