#pragma once

#include <vector>

#include "harness/routing.h"

namespace loomwright {

/// A routing as a small graph: bundles between junctions. A junction is a branch point or the end of a cable.
struct Topology {
  struct Junction {
    Node node = 0;
    bool isTerminal = false;
    std::vector<int> bundles;

    bool isBranchPoint() const noexcept { return bundles.size() >= 3; }
  };

  struct Bundle {
    int front = 0;  ///< The junction where `path` starts.
    int back = 0;
    Path path;
    std::vector<int> demands;
    SharedWeight weight;

    int otherEnd(int junction) const noexcept { return junction == front ? back : front; }
  };

  struct Step {
    int bundle;
    bool reversed;
  };

  Topology(const std::vector<Demand>& demands, const Routing& routing);

  /// The routing that follows the same steps along other paths, one for each bundle, from front to back.
  Routing routingAlong(const std::vector<Path>& paths) const;
  std::vector<Path> bundlePaths() const;

  std::vector<Junction> junctions;
  std::vector<Bundle> bundles;
  /// For each demand, the bundles that it runs through.
  std::vector<std::vector<Step>> steps;
  /// For each demand, where it starts.
  std::vector<Node> starts;
};

}  // namespace loomwright
