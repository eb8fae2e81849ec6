#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "loomwright/vec3.h"

namespace loomwright {

/// An end of bundles: a branch point, a splice, or a place with connectors.
struct Junction {
  Vec3 position;
  std::vector<int> connectors;  ///< Empty for a branch point or a splice.
  int splice = -1;

  bool isBranchPoint() const noexcept { return connectors.empty() && splice < 0; }
};

/// A stretch that the same cables share.
struct Bundle {
  std::array<int, 2> ends{};  ///< The junctions at its first and last point.
  std::vector<int> cables;
  double diameter = 0;
  double length = 0;
  std::vector<Vec3> points;
};

/// One wire of a net, from a pin or a splice to the next.
struct Piece {
  struct End {
    int splice = -1;
    int connector = -1;
    std::string pin{};
  };

  std::string id;
  std::string net;
  std::array<End, 2> ends{};
  std::vector<int> legs{};  ///< Indices into the scene's cables.
  double diameter = 0;
  std::optional<double> crossSection{};  ///< In mm².
};

/// Where pieces of a net are joined, in line in a bundle.
struct Splice {
  std::string id;
  std::string net;
  int junction = 0;
  std::vector<int> pieces{};  ///< As the network numbers its cables. The one that feeds it comes first.
};

/// A duct at its fullest, in shares of its cross-section.
struct DuctUse {
  int object = 0;
  double fill = 0;
  double limit = 0;
  Vec3 position;
};

/// A harness as a graph, in which every cable runs unbroken from connector to connector. Finishing adds
/// fields to its junctions and bundles.
template <class OwnJunction, class OwnBundle>
struct NetworkOf {
  std::vector<OwnJunction> junctions;
  std::vector<OwnBundle> bundles;
  std::vector<std::vector<int>> cableBundles;  ///< For each cable, in order from its `from`.
  /// Once its nets are spliced, its cables are the scene's own and then these, in place of the legs.
  std::vector<Piece> pieces{};
  std::vector<Splice> splices{};
  std::vector<DuctUse> ducts{};

  std::size_t firstPiece() const noexcept { return cableBundles.size() - pieces.size(); }
  double cableLength(std::size_t cable) const noexcept {
    double length = 0;
    for (const int bundle : cableBundles[cable]) length += bundles[bundle].length;
    return length;
  }
};

using Network = NetworkOf<Junction, Bundle>;

}  // namespace loomwright
