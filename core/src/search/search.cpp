#include "search/search.h"

namespace loomwright {
namespace {

/// Only a search's frontier waits in the queue, which grows if that is larger.
constexpr int kNodesPerQueued = 16;

}  // namespace

Search::Search(const Graph& graph)
    : graph_(graph),
      labels_(graph, kUnreached),
      parents_(graph.nodeCount(), kNoNode),
      reached_(graph.nodeCount() + 1),
      queue_(graph.nodeCount() / kNodesPerQueued) {}

void Search::clear() noexcept {
  if (8 * reachedCount_ > parents_.size()) {
    std::fill_n(labels_.data(), graph_.nodeCount(), kUnreached);
  } else {
    for (const Node node : reached()) labels_[node] = kUnreached;
  }
  reachedCount_ = 0;
  seeds_.clear();
}

void Search::seed(Node node, float label) {
  if (!(label < labels_[node])) return;
  if (labels_[node] == kUnreached) reached_[reachedCount_++] = node;
  labels_[node] = label;
  parents_[node] = kNoNode;
  seeds_.push_back(node);
}

void Search::queueSeeds(const Query& query) {
  float lowest = kUnreached;
  for (const Node node : seeds_) lowest = std::min(lowest, labels_[node] + query.estimate(node));
  // An estimate cancels much of each price, so keys lie closer together.
  const float width =
      query.priceLevel * graph_.typicalEdge() * (query.estimate.distances == nullptr ? 1 : 0.125F);
  queue_.reset(lowest, std::max(width, std::numeric_limits<float>::min()));
  for (const Node node : seeds_) {
    const float key = labels_[node] + query.estimate(node);
    if (key <= query.limit) queue_.push(node, key);
  }
  seeds_.clear();
}

Path Search::pathFrom(Node node) const {
  Path path;
  for (; node != kNoNode; node = parents_[node]) path.push_back(node);
  return path;
}

template Work Search::run(const ScaledCost&, const Query&);

}  // namespace loomwright
