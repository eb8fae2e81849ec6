#include "solve/auto/branch/block_bounds.h"

namespace loomwright {

BlockBounds::Known& BlockBounds::of(ClusterSet block) {
  const auto [entry, isNew] = known_.try_emplace(block);
  Known& known = entry->second;
  if (isNew) {
    const Cluster& longest = clusters_.list()[__builtin_ctzll(block)];
    known.bound = bundleWeight_ * longest.least.bundle + boundFrom({}, block);
    // The shortest path is all there is to a single hop.
    known.isSpent = (block & (block - 1)) == 0 && longest.hops.size() == 1;
  }
  for (; known.proofsSeen < proofs_.size(); ++known.proofsSeen)
    known.bound = std::max(known.bound, boundFrom(proofs_[known.proofsSeen], block));
  return known;
}

double BlockBounds::boundFrom(const BlockProof& proof, ClusterSet block) const noexcept {
  const bool holdsAll = proof.isWhole && (proof.block & ~block) == 0;
  const bool holdsRoot = proof.root < kBranchedClusters && (block >> proof.root & 1U) != 0;
  double bound = holdsAll ? proof.bound : 0;
  for (ClusterSet left = holdsAll ? block & ~proof.block : block; left != 0; left &= left - 1) {
    const int cluster = __builtin_ctzll(left);
    const bool isProven = (proof.block >> cluster & 1U) != 0;
    bound += std::max(lengthOf(cluster), isProven ? (holdsRoot ? proof.joined : proof.own)[cluster] : 0);
  }
  return bound * (1 - 1e-12);
}

}  // namespace loomwright
