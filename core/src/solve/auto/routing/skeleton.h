#pragma once

#include <vector>

#include "harness/topology.h"
#include "support/random.h"

namespace loomwright {

/// A topology with its paths forgotten: joints, and the order in which each demand passes them.
class Skeleton {
 public:
  struct Joint {
    Node node = 0;
    bool isFixed = false;
    std::vector<int> links{};
  };

  struct Link {
    int front = 0;
    int back = 0;
    int cableCount = 0;
    Path path{};  ///< From front to back.

    int otherEnd(int joint) const noexcept { return joint == front ? back : front; }
  };

  /// Where more bundles meet than have to, two of them chosen at random get a joint of their own, on the same
  /// node, so that they can move off together. Only joints that a `loose` demand passes may move.
  Skeleton(const Topology& topology, const std::vector<Demand>& demands, const std::vector<bool>& loose,
           Random& random);

  /// The routing along the links' paths.
  Routing routing() const;

  std::vector<Joint> joints;
  std::vector<Link> links;

 private:
  void split(int joint, Random& random);
  int linkBetween(int a, int b) const noexcept;

  std::vector<std::vector<int>> passes_;
};

}  // namespace loomwright
