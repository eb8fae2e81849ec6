#pragma once

#include <vector>

#include "harness/splice_sites.h"

namespace loomwright {

/// What splicing did to a network, for a caller that has more to carry over.
struct Splicing {
  /// A bundle as it is now: a part of `source`, between two indices into that one's points.
  struct Part {
    int source = 0;
    std::array<double, 2> at{};
    double along = 0;  ///< Where it starts.
  };

  std::vector<Part> parts;
  /// For each bundle as it was, its parts in order. The first keeps its index.
  std::vector<std::vector<int>> partsOf;
  std::vector<SpliceSite> sites;  ///< For each splice.
};

/// Replaces the legs of nets by pieces and splices, and cuts bundles at those. A splice lies before its fork,
/// and where there is no room, the fork before has one for both. Pieces that part at the net's first end
/// share its pin. `finished` is empty for a rough network.
Splicing spliceNets(const Scene& scene, Network& network, const std::vector<FinishedLine>& finished);

/// For a network that still has its legs.
std::vector<DuctUse> ductUses(const Scene& scene, const Network& network);

/// A rough network as results have it: with its ducts' fills, and spliced.
Network spliced(const Scene& scene, Network network);

/// Those between two indices, with the ends put in.
template <class Value>
std::vector<Value> partOf(const std::vector<Value>& values, std::array<double, 2> at) {
  if (values.empty()) return {};
  std::vector<Value> part{valueAt(values, at[0])};
  for (auto i = static_cast<std::size_t>(at[0]) + 1; static_cast<double>(i) < at[1]; ++i)
    part.push_back(values[i]);
  part.push_back(valueAt(values, at[1]));
  return part;
}

}  // namespace loomwright
