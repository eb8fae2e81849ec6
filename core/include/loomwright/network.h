#pragma once

#include <array>
#include <vector>

#include "loomwright/vec3.h"

namespace loomwright {

/// An end of bundles: a branch point, or a place with connectors.
struct Junction {
  Vec3 position;
  std::vector<int> connectors;  ///< Empty for a branch point.

  bool isBranchPoint() const noexcept { return connectors.empty(); }
};

/// A stretch that the same cables share.
struct Bundle {
  std::array<int, 2> ends{};  ///< The junctions at its first and last point.
  std::vector<int> cables;
  double diameter = 0;
  double length = 0;
  std::vector<Vec3> points;
};

/// A harness as a graph, in which every cable runs unbroken from connector to connector. Finishing adds
/// fields to its junctions and bundles.
template <class OwnJunction, class OwnBundle>
struct NetworkOf {
  std::vector<OwnJunction> junctions;
  std::vector<OwnBundle> bundles;
  std::vector<std::vector<int>> cableBundles;  ///< For each cable, in order from its `from`.

  double cableLength(std::size_t cable) const noexcept {
    double length = 0;
    for (const int bundle : cableBundles[cable]) length += bundles[bundle].length;
    return length;
  }
};

using Network = NetworkOf<Junction, Bundle>;

}  // namespace loomwright
