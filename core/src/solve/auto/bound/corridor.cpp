#include "solve/auto/bound/corridor.h"

#include <numeric>
#include <utility>

namespace loomwright {
namespace {

constexpr int kFar = 1 << 30;
constexpr int eps = 1;

}  // namespace

void Corridor::setNodes(std::vector<Node> nodes, Node from, Node to) {
  nodes_ = std::move(nodes);
  positions_ = IndexMap(nodes_.size());
  for (const Node node : nodes_) positions_.add(node);
  source_ = positions_.find(from);
  target_ = positions_.find(to);
  arcs_.clear();
  path_.clear();
}

void Corridor::finish() {
  firstIn_.assign(nodes_.size() + 2, 0);
  for (const Arc& arc : arcs_) ++firstIn_[arc.head + 2];
  std::partial_sum(firstIn_.begin(), firstIn_.end(), firstIn_.begin());
  arcsIn_.resize(arcs_.size());
  for (std::size_t i = 0; i < arcs_.size(); ++i) arcsIn_[firstIn_[arcs_[i].head + 1]++] = static_cast<int>(i);
  back_.clear();
  for (std::size_t i = 0; i < arcs_.size(); ++i)
    if (arcs_[i].head < arcs_[i].tail) back_.push_back(i);
  firstOut_.assign(nodes_.size() + 1, 0);
  for (const Arc& arc : arcs_) ++firstOut_[arc.tail + 1];
  std::partial_sum(firstOut_.begin(), firstOut_.end(), firstOut_.begin());
  labels_.resize(nodes_.size());
  path_.reserve(nodes_.size());
}

int* Corridor::priceBetween(Node tail, Node head) noexcept {
  const int position = positions_.find(tail);
  if (position == IndexMap::kAbsent) return nullptr;
  for (int i = firstOut_[position]; i < firstOut_[position + 1]; ++i) {
    if (nodes_[arcs_[i].head] == head) return &arcs_[i].price;
  }
  return nullptr;
}

int Corridor::solve() noexcept {
  std::fill(labels_.begin(), labels_.end(), kFar);
  int* const labels = labels_.data();
  labels[source_] = 0;
  for (const Arc& arc : arcs_)
    labels[arc.head] = std::min(labels[arc.head], labels[arc.tail] + arc.price + eps);
  work_ = static_cast<Work>(arcs_.size() / 48 + back_.size() / 48);
  thread_local BucketQueue queue(1024);
  queue.reset(0, static_cast<float>(labels[target_]) / 256 + 1);
  auto limit = static_cast<float>(labels[target_]);
  const auto relax = [&](const Arc& arc) __attribute__((always_inline)) {
    const int offer = labels[arc.tail] + arc.price + eps;
    if (offer >= labels[arc.head]) return;
    labels[arc.head] = offer;
    if (arc.head == target_) limit = static_cast<float>(offer);
    queue.push(arc.head, static_cast<float>(offer));
  };
  for (const int index : back_) relax(arcs_[index]);
  int n = 0;
  queue.drain(
      limit, [&](int node, float key) __attribute__((always_inline)) {
        if (key > static_cast<float>(labels[node])) return;
        ++n;
        for (int i = firstOut_[node]; i < firstOut_[node + 1]; ++i) relax(arcs_[i]);
      });
  work_ += n / 2;

  path_.clear();
  for (int node = target_; node != source_;) {
    const int* in = arcsIn_.data() + firstIn_[node];
    while (labels[arcs_[*in].tail] + arcs_[*in].price + eps > labels[node]) ++in;
    path_.push_back(*in);
    node = arcs_[*in].tail;
  }
  return labels[target_] - eps * path_.size();
}

}  // namespace loomwright
