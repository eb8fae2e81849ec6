#include "solve/auto/routing/skeleton.h"

#include <utility>

namespace loomwright {

Skeleton::Skeleton(const Topology& topology, const std::vector<Demand>& demands,
                   const std::vector<bool>& loose, Random& random) {
  for (const Topology::Junction& junction : topology.junctions) joints.push_back({junction.node, true});
  std::vector<bool> isLoose(joints.size());
  for (std::size_t k = 0; k < demands.size(); ++k) {
    std::vector<int>& passes = passes_.emplace_back();
    for (const Topology::Step& step : topology.steps[k]) {
      const Topology::Bundle& bundle = topology.bundles[step.bundle];
      if (passes.empty()) passes.push_back(step.reversed ? bundle.back : bundle.front);
      passes.push_back(bundle.otherEnd(passes.back()));
    }
    if (!loose[k]) continue;
    for (const int joint : passes) isLoose[joint] = true;
  }
  for (std::size_t j = 0; j < topology.junctions.size(); ++j) {
    if (!isLoose[j]) continue;
    const Topology::Junction& junction = topology.junctions[j];
    joints[j].isFixed = junction.isTerminal;
    if (junction.bundles.size() >= (junction.isTerminal ? 2U : 4U)) split(static_cast<int>(j), random);
  }

  for (std::size_t k = 0; k < demands.size(); ++k) {
    auto step = topology.steps[k].begin();
    for (std::size_t i = 1; i < passes_[k].size(); ++i) {
      const int front = passes_[k][i - 1];
      const int back = passes_[k][i];
      const bool isStub = joints[front].node == joints[back].node;
      int link = linkBetween(front, back);
      if (link < 0) {
        link = static_cast<int>(links.size());
        Path path = isStub ? Path{joints[front].node} : topology.bundles[step->bundle].path;
        if (path.front() != joints[front].node) std::reverse(path.begin(), path.end());
        links.push_back({front, back, 0, std::move(path)});
        joints[front].links.push_back(link);
        joints[back].links.push_back(link);
      }
      links[link].cableCount += demands[k].count;
      if (!isStub) ++step;
    }
  }
}

void Skeleton::split(int joint, Random& random) {
  std::vector<int> neighbours;
  std::vector<std::pair<std::vector<int>*, std::size_t>> visits;
  for (std::vector<int>& passes : passes_) {
    const std::size_t at = std::find(passes.begin(), passes.end(), joint) - passes.begin();
    if (at == passes.size()) continue;
    visits.emplace_back(&passes, at);
    if (at > 0) neighbours.push_back(passes[at - 1]);
    if (at + 1 < passes.size()) neighbours.push_back(passes[at + 1]);
  }
  std::sort(neighbours.begin(), neighbours.end());
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  if (neighbours.size() < 2) return;
  random.shuffle(neighbours);

  const int added = static_cast<int>(joints.size());
  joints.push_back({joints[joint].node, false});
  const auto isChosen = [&](int other) { return other == neighbours[0] || other == neighbours[1]; };
  for (const auto& [passes, at] : visits) {
    const bool before = at > 0 && isChosen((*passes)[at - 1]);
    const bool after = at + 1 < passes->size() && isChosen((*passes)[at + 1]);
    if (before && after) {
      (*passes)[at] = added;
    } else if (before || after) {
      passes->insert(passes->begin() + static_cast<std::ptrdiff_t>(before ? at : at + 1), added);
    }
  }
}

int Skeleton::linkBetween(int a, int b) const noexcept {
  for (const int link : joints[a].links) {
    if (links[link].otherEnd(a) == b) return link;
  }
  return -1;
}

Routing Skeleton::routing() const {
  Routing routing;
  routing.reserve(passes_.size());
  for (const std::vector<int>& passes : passes_) {
    Path walk{joints[passes.front()].node};
    for (std::size_t i = 1; i < passes.size(); ++i) {
      const Link& link = links[linkBetween(passes[i - 1], passes[i])];
      if (link.front == passes[i - 1]) {
        walk.insert(walk.end(), link.path.begin() + 1, link.path.end());
      } else {
        walk.insert(walk.end(), link.path.rbegin() + 1, link.path.rend());
      }
    }
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

}  // namespace loomwright
