#include "harness/topology.h"

#include "support/index_map.h"

namespace loomwright {
namespace {

/// Numbers the nodes where cables end or three edges meet.
IndexMap findJunctions(const Routing& routing, std::vector<Topology::Junction>& junctions) {
  IndexMap junctionAt(4 * routing.size());
  const auto add = [&](Node node, bool isTerminal) {
    if (junctionAt.add(node).second) junctions.push_back({node, isTerminal, {}});
  };
  for (const Path& path : routing) add(path.front(), true), add(path.back(), true);

  // Inside a bundle every cable passes a node between the same two neighbours.
  IndexMap passed(32 * routing.size());
  std::vector<std::uint64_t> neighbours;
  for (const Path& path : routing) {
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      const std::uint64_t pair = edgeKey(path[i - 1], path[i + 1]);
      const auto [index, isNew] = passed.add(path[i]);
      if (isNew) neighbours.push_back(pair);
      if (neighbours[index] != pair) add(path[i], false);
    }
  }
  return junctionAt;
}

}  // namespace

Topology::Topology(const std::vector<Demand>& demands, const Routing& routing) : steps(routing.size()) {
  const IndexMap junctionAt = findJunctions(routing, junctions);
  for (std::size_t k = 0; k < routing.size(); ++k) {
    const Path& path = routing[k];
    starts.push_back(path.front());
    for (std::size_t start = 0; start + 1 < path.size();) {
      const int junction = junctionAt.find(path[start]);
      Step step{-1, false};
      for (const int known : junctions[junction].bundles) {
        const Bundle& bundle = bundles[known];
        // A route that crosses itself makes a bundle with both ends here.
        const bool reversed =
            bundle.back == junction && (bundle.front != junction || bundle.path[1] != path[start + 1]);
        if (bundle.path[reversed ? bundle.path.size() - 2 : 1] == path[start + 1]) step = {known, reversed};
      }
      if (step.bundle < 0) {
        step.bundle = static_cast<int>(bundles.size());
        Bundle& bundle = bundles.emplace_back(Bundle{junction, IndexMap::kAbsent, {path[start]}, {}, {}});
        for (std::size_t i = start + 1; bundle.back == IndexMap::kAbsent; ++i) {
          bundle.path.push_back(path[i]);
          bundle.back = junctionAt.find(path[i]);
        }
        junctions[bundle.front].bundles.push_back(step.bundle);
        junctions[bundle.back].bundles.push_back(step.bundle);
      }
      Bundle& bundle = bundles[step.bundle];
      bundle.demands.push_back(static_cast<int>(k));
      bundle.weight.add(demands[k]);
      steps[k].push_back(step);
      start += bundle.path.size() - 1;
    }
  }
}

Routing Topology::routingAlong(const std::vector<Path>& paths) const {
  Routing routing;
  routing.reserve(steps.size());
  for (std::size_t k = 0; k < steps.size(); ++k) {
    Path walk{starts[k]};
    for (const Step& step : steps[k]) {
      const Path& path = paths[step.bundle];
      if (step.reversed) {
        walk.insert(walk.end(), path.rbegin() + 1, path.rend());
      } else {
        walk.insert(walk.end(), path.begin() + 1, path.end());
      }
    }
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

std::vector<Path> Topology::bundlePaths() const {
  std::vector<Path> paths;
  paths.reserve(bundles.size());
  for (const Bundle& bundle : bundles) paths.push_back(bundle.path);
  return paths;
}

}  // namespace loomwright
