#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// What is left of a routing when shifts of a cell or two are ignored: which cables are bundled with which,
/// and roughly where each runs.
class Silhouette {
 public:
  Silhouette(const Problem& problem, const Routing& routing);

  /// Whether every long bundle of either is in the other too, and all cables take the same way round.
  bool resembles(const Silhouette& other) const noexcept;

 private:
  struct Waypoint {
    Vec3 position;
    double tolerance;
  };

  bool hasLongBundlesOf(const Silhouette& other) const noexcept;

  /// For each set of cables that a bundle holds, as a hash, the number of edges that it runs for.
  std::map<std::uint64_t, int> bundleEdges_;
  std::vector<Waypoint> waypoints_;
};

}  // namespace loomwright
