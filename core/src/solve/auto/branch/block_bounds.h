#pragma once

#include <unordered_map>

#include "solve/auto/branch/block_dual.h"

namespace loomwright {

/// What is proven of the cost of any block. Multipliers that are feasible for one block are so for any of its
/// clusters, so each proof bounds every block that overlaps it.
class BlockBounds {
 public:
  struct Known {
    double bound = 0;
    double estimate = -1;  ///< The cost of some harness that joins it, once that was asked for.
    int visits = 0;        ///< How often it has been worked on.
    bool isSpent = false;  ///< More work would not raise it.
    std::size_t proofsSeen = 0;
  };

  BlockBounds(const Clusters& clusters, double bundleWeight)
      : clusters_(clusters), bundleWeight_(bundleWeight) {}

  void add(BlockProof proof) { proofs_.push_back(std::move(proof)); }
  /// With all proofs so far.
  Known& of(ClusterSet block);
  /// What a cluster pays for length, whichever block it is in.
  double lengthOf(int cluster) const noexcept {
    return (1 - bundleWeight_) * clusters_.list()[cluster].least.cable;
  }

 private:
  double boundFrom(const BlockProof& proof, ClusterSet block) const noexcept;

  const Clusters& clusters_;
  double bundleWeight_;
  std::vector<BlockProof> proofs_;
  std::unordered_map<ClusterSet, Known> known_;
};

}  // namespace loomwright
