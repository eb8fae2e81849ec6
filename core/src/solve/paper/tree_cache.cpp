#include "solve/paper/tree_cache.h"

namespace loomwright {
namespace {

std::size_t mostTrees(const Graph& graph) noexcept {
  return std::clamp<std::size_t>((std::size_t{8} << 20U) / graph.nodeCount(), 8, 256);
}

}  // namespace

std::size_t TreeCache::mostBytes(const Graph& graph) noexcept {
  return mostTrees(graph) * graph.nodeCount() * sizeof(float);
}

TreeCache::Tree TreeCache::from(Node root) {
  if (const float* known = problem_.distancesFrom(root)) return {Tree{}, known};
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = trees_.find(root); found != trees_.end())
      return {found->second, found->second->data()};
  }
  const auto search = problem_.borrowSearch();
  search->runFrom(root, ScaledCost{}, {});
  const auto tree = std::make_shared<const NodeValues>(search->labels());
  const std::lock_guard lock(mutex_);
  if (trees_.size() >= mostTrees(problem_.graph())) trees_.clear();
  trees_.emplace(root, tree);
  return {tree, tree->data()};
}

// With exact distances for an estimate, A* walks almost straight there.
Path TreeCache::pathTo(Node root, Node node) {
  const Tree tree = from(root);
  const auto search = problem_.borrowSearch();
  search->runFrom(node, ScaledCost{}, {.goal = root, .estimate = {tree.get(), 1}});
  const Path backwards = search->pathFrom(root);
  return {backwards.rbegin(), backwards.rend()};
}

}  // namespace loomwright
