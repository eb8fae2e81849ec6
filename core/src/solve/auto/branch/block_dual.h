#pragma once

#include <cstdint>

#include "solve/auto/bound/dual_solver.h"
#include "solve/auto/branch/clusters.h"

namespace loomwright {

/// Some of the first clusters, a bit for each. Only those are branched on.
using ClusterSet = std::uint64_t;
constexpr int kBranchedClusters = 64;

std::vector<int> clustersOf(ClusterSet block);

/// One block's proven bound, and how it divides among the clusters.
struct BlockProof {
  ClusterSet block = 0;
  bool isWhole = true;  ///< Whether `block` has all of its clusters.
  double bound = 0;
  int root = 0;  ///< The cluster that the others are joined to.
  /// By cluster: what its own hops pay, and that with what joining it to the root pays.
  std::vector<double> own{};
  std::vector<double> joined{};
};

/// Raises the bound of one block, as if its clusters were all there is and had to be joined.
class BlockDual {
 public:
  BlockDual(const Problem& problem, const Clusters& clusters, std::vector<int> members, double bundleWeight);

  const std::vector<int>& members() const noexcept { return members_; }
  DualSolver& dual() noexcept { return dual_; }
  const DualSolver& dual() const noexcept { return dual_; }
  BlockProof proof() const;

 private:
  const Clusters& clusters_;
  std::vector<int> members_;
  DemandModel model_;
  DualSolver dual_;
};

}  // namespace loomwright
