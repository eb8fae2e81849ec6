#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "solve/problem.h"

namespace loomwright {

/// Shortest-path trees by their root, grown when first asked for. Any thread may ask.
class TreeCache {
 public:
  /// Every node's distance from the root.
  using Tree = std::shared_ptr<const float>;

  explicit TreeCache(const Problem& problem) : problem_(problem) {}

  Tree from(Node root);
  /// A shortest path from `node` to `root`.
  Path pathTo(Node root, Node node);

  /// What a full cache holds.
  static std::size_t mostBytes(const Graph& graph) noexcept;

 private:
  const Problem& problem_;
  std::mutex mutex_;
  std::map<Node, std::shared_ptr<const NodeValues>> trees_;
};

}  // namespace loomwright
