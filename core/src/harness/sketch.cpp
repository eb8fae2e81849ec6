#include "harness/sketch.h"

#include <utility>

#include "support/index_map.h"

namespace loomwright {
namespace {

/// Walks are too short for `withoutLoops` and its table to pay.
void cutLoops(Sketch::Walk& walk) {
  auto end = walk.begin();
  for (const int point : walk) {
    end = std::find(walk.begin(), end, point);
    *end++ = point;
  }
  walk.erase(end, walk.end());
}

}  // namespace

Sketch::Sketch(const Topology& topology) {
  IndexMap pointAt;
  for (const Topology::Junction& junction : topology.junctions) {
    pointAt.add(junction.node);
    points_.push_back({junction.node, junction.isTerminal});
  }
  for (std::size_t k = 0; k < topology.steps.size(); ++k) {
    Walk& walk = walks_.emplace_back(1, pointAt.find(topology.starts[k]));
    for (const Topology::Step& step : topology.steps[k])
      walk.push_back(topology.bundles[step.bundle].otherEnd(walk.back()));
  }
  link();
}

int Sketch::arcBetween(int tail, int head) const noexcept {
  int arc = points_[tail].firstArc;
  while (arc >= 0 && arcs_[arc].head != head) arc = arcs_[arc].next;
  return arc;
}

std::vector<int> Sketch::neighbours(int point) const {
  std::vector<int> heads;
  for (int arc = points_[point].firstArc; arc >= 0; arc = arcs_[arc].next) heads.push_back(arcs_[arc].head);
  return heads;
}

int Sketch::addPoint(Node node) {
  points_.push_back({node});
  return static_cast<int>(points_.size()) - 1;
}

void Sketch::setWalks(std::vector<Walk> walks) {
  walks_ = std::move(walks);
  for (Walk& walk : walks_) cutLoops(walk);
  link();
}

void Sketch::divert(int point, const std::vector<int>& others, int via) {
  const auto isOther = [&](int any) { return std::find(others.begin(), others.end(), any) != others.end(); };
  for (Walk& walk : walks_) {
    const auto at = static_cast<std::size_t>(std::find(walk.begin(), walk.end(), point) - walk.begin());
    if (at == walk.size()) continue;
    const auto insertAt = [&](std::size_t i) { walk.insert(walk.begin() + static_cast<int>(i), via); };
    if (at + 1 < walk.size() && isOther(walk[at + 1])) insertAt(at + 1);
    if (at > 0 && isOther(walk[at - 1])) insertAt(at);
    cutLoops(walk);
  }
  link();
}

void Sketch::skip(int point) {
  for (Walk& walk : walks_) {
    if (walk.front() != point && walk.back() != point) std::erase(walk, point);
  }
  link();
}

void Sketch::replace(int point, int other) {
  for (Walk& walk : walks_) {
    const auto at = std::find(walk.begin(), walk.end(), point);
    if (at == walk.end() || at == walk.begin() || at + 1 == walk.end()) continue;
    *at = other;
    cutLoops(walk);
  }
  link();
}

void Sketch::link() {
  arcs_.clear();
  for (Point& point : points_) point.degree = 0, point.firstArc = -1;
  const auto addArc = [&](int tail, int head) {
    arcs_.push_back({head, std::exchange(points_[tail].firstArc, static_cast<int>(arcs_.size()))});
    ++points_[tail].degree;
  };
  for (const Walk& walk : walks_) {
    for (std::size_t i = 1; i < walk.size(); ++i) {
      int arc = arcBetween(walk[i - 1], walk[i]);
      if (arc < 0) {
        arc = static_cast<int>(arcs_.size());
        addArc(walk[i - 1], walk[i]), addArc(walk[i], walk[i - 1]);
      }
      ++arcs_[arc].cables, ++arcs_[arc ^ 1].cables;
    }
  }
}

}  // namespace loomwright
