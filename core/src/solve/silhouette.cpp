#include "solve/silhouette.h"

#include "harness/topology.h"
#include "support/random.h"

namespace loomwright {
namespace {

constexpr int kShortBundleEdges = 3;
constexpr double kToleranceInCells = 3;
constexpr double kToleranceOfLength = 0.08;

}  // namespace

Silhouette::Silhouette(const Problem& problem, const Routing& routing) {
  for (const Topology::Bundle& bundle : Topology(problem.hops(), routing).bundles) {
    std::uint64_t cables = 0;
    for (const int cable : bundle.demands) cables += mixBits(cable + 1);
    bundleEdges_[cables] += static_cast<int>(bundle.path.size()) - 1;
  }
  if (problem.grid() == nullptr) return;
  const GridLayout& layout = problem.grid()->layout();
  const double cell = std::max({layout.step(0), layout.step(1), layout.step(2)});
  for (const Path& path : routing) {
    const double tolerance = std::max(kToleranceInCells * cell, kToleranceOfLength * problem.lengthOf(path));
    for (const std::size_t quarter : {1, 2, 3})
      waypoints_.push_back({problem.grid()->places().point(path[path.size() * quarter / 4]), tolerance});
  }
}

bool Silhouette::hasLongBundlesOf(const Silhouette& other) const noexcept {
  return std::all_of(other.bundleEdges_.begin(), other.bundleEdges_.end(), [&](const auto& bundle) {
    return bundle.second <= kShortBundleEdges || bundleEdges_.count(bundle.first) > 0;
  });
}

bool Silhouette::resembles(const Silhouette& other) const noexcept {
  const auto isNear = [](const Waypoint& a, const Waypoint& b) {
    return length(a.position - b.position) <= std::max(a.tolerance, b.tolerance);
  };
  return hasLongBundlesOf(other) && other.hasLongBundlesOf(*this) &&
         std::equal(waypoints_.begin(), waypoints_.end(), other.waypoints_.begin(), isNear);
}

}  // namespace loomwright
