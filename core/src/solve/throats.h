#pragma once

#include <mutex>
#include <optional>
#include <unordered_map>

#include "graph/grid_graph.h"
#include "space/passages/balls.h"
#include "space/space.h"

namespace loomwright {

/// Where the edges of a graph run through a narrow gap, be they a passage's or the grid's own. Each is
/// measured when it is first asked for. Any number of threads may ask at once.
class Throats {
 public:
  /// Both must outlive it.
  Throats(const Space& space, const GridGraph& graph) : space_(space), graph_(graph) {}

  /// Empty where a bundle of this diameter has ample room.
  std::optional<Ball> on(Node u, Node v, double diameter) const;
  /// The diameter of the thickest bundle that gets through.
  double boreOf(const Ball& throat) const noexcept {
    return std::max(0.0, 2 * (throat.radius - space_.clearance()));
  }

 private:
  const Space& space_;
  const GridGraph& graph_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<std::uint64_t, std::optional<Ball>> measured_;
};

}  // namespace loomwright
