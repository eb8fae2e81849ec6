#include "solve/auto/branch/block_dual.h"

namespace loomwright {

std::vector<int> clustersOf(ClusterSet block) {
  std::vector<int> clusters;
  for (; block != 0; block &= block - 1) clusters.push_back(__builtin_ctzll(block));
  return clusters;
}

BlockDual::BlockDual(const Problem& problem, const Clusters& clusters, std::vector<int> members,
                     double bundleWeight)
    : clusters_(clusters),
      members_(std::move(members)),
      model_(problem, clusters.hopsOf(members_), clusters.terminalsOf(members_)),
      dual_(problem, model_, bundleWeight) {}

BlockProof BlockDual::proof() const {
  BlockProof proof{.isWhole = members_.back() < kBranchedClusters,
                   .bound = dual_.lowerBound(),
                   .root = clusters_.clusterAt(model_.joiningRoot())};
  for (const int cluster : members_)
    proof.block |= cluster < kBranchedClusters ? ClusterSet{1} << cluster : 0;
  proof.own.resize(members_.back() + 1), proof.joined.resize(members_.back() + 1);
  for (int k = 0; k < model_.size(); ++k) {
    const int cluster = clusters_.clusterAt(model_.demands()[k].to);
    proof.joined[cluster] += dual_.partOf(k);
    if (!model_.isJoining(k)) proof.own[cluster] += dual_.partOf(k);
  }
  return proof;
}

}  // namespace loomwright
