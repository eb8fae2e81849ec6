#include "solve/paper/bundle_move.h"

namespace loomwright {
namespace {

float priceOf(const Topology::Bundle& bundle, double bundleWeight) {
  return static_cast<float>((1 - bundleWeight) * bundle.weight.total + bundleWeight);
}

/// One end of the bundle that moves.
struct End {
  int junction;
  std::vector<int> branches{};
  /// For each node, what it costs to bring the branches there.
  std::vector<float> gathering{};
};

End gather(const Topology& topology, int junction, int opposite, double bundleWeight, int nodeCount,
           TreeCache& trees) {
  End end{junction};
  const Topology::Junction& at = topology.junctions[junction];
  end.gathering.assign(nodeCount, at.isTerminal ? kUnreached : 0);
  end.gathering[at.node] = 0;
  if (at.isTerminal) return end;
  for (const int branch : at.bundles) {
    const int far = topology.bundles[branch].otherEnd(junction);
    if (far == opposite) continue;
    end.branches.push_back(branch);
    const TreeCache::Tree tree = trees.from(topology.junctions[far].node);
    const float price = priceOf(topology.bundles[branch], bundleWeight);
    for (Node node = 0; node < nodeCount; ++node) end.gathering[node] += price * tree.get()[node];
  }
  return end;
}

void lay(const Topology::Bundle& bundle, int startJunction, Path path, Path& into) {
  if (bundle.front != startJunction) std::reverse(path.begin(), path.end());
  into = std::move(path);
}

}  // namespace

bool isWorthMoving(const Topology& topology, int bundle) {
  const Topology::Bundle& own = topology.bundles[bundle];
  const auto isFree = [&](int junction) { return !topology.junctions[junction].isTerminal; };
  if (isFree(own.front) == isFree(own.back)) return true;
  // A branch point moves along with any neighbour that can move, or else once, with its first bundle.
  const int junction = isFree(own.front) ? own.front : own.back;
  const std::vector<int>& siblings = topology.junctions[junction].bundles;
  return siblings.front() == bundle && std::none_of(siblings.begin(), siblings.end(), [&](int sibling) {
           return isFree(topology.bundles[sibling].otherEnd(junction));
         });
}

std::optional<Routing> moveBundle(const Problem& problem, const Topology& topology, int bundle,
                                  double bundleWeight, TreeCache& trees) {
  const int nodeCount = problem.graph().nodeCount();
  const Topology::Bundle& moving = topology.bundles[bundle];
  const End front = gather(topology, moving.front, moving.back, bundleWeight, nodeCount, trees);
  const End back = gather(topology, moving.back, moving.front, bundleWeight, nodeCount, trees);

  // Bundles between the same two junctions become one trunk.
  std::vector<int> trunks;
  auto trunkPrice = static_cast<float>(bundleWeight);
  float now = front.gathering[moving.path.front()] + back.gathering[moving.path.back()];
  for (const int other : topology.junctions[moving.front].bundles) {
    const Topology::Bundle& trunk = topology.bundles[other];
    if (trunk.otherEnd(moving.front) != moving.back) continue;
    trunks.push_back(other);
    trunkPrice += static_cast<float>((1 - bundleWeight) * trunk.weight.total);
    now += priceOf(trunk, bundleWeight) *
           static_cast<float>(costsOf(problem.graph(), {{}}, {trunk.path}).bundle);
  }

  // The paper's all-to-all search: every node is a possible back end, at its gathering cost.
  const float limit = now * (1 + 1e-5F) - *std::min_element(front.gathering.begin(), front.gathering.end());
  const auto search = problem.borrowSearch();
  search->clear();
  for (Node node = 0; node < nodeCount; ++node) {
    if (back.gathering[node] <= limit) search->seed(node, back.gathering[node]);
  }
  search->run(ScaledCost{trunkPrice}, {.limit = limit, .priceLevel = trunkPrice});
  Node best = kNoNode;
  float least = now * (1 - 1e-6F);
  for (const Node node : search->reached()) {
    const float total = search->label(node) + front.gathering[node];
    if (total < least) least = total, best = node;
  }
  if (best == kNoNode) return std::nullopt;

  const Path trunkPath = search->pathFrom(best);
  std::vector<Path> paths = topology.bundlePaths();
  for (const int trunk : trunks) lay(topology.bundles[trunk], moving.front, trunkPath, paths[trunk]);
  for (const auto& [end, node] : {std::pair{&front, trunkPath.front()}, std::pair{&back, trunkPath.back()}}) {
    for (const int branch : end->branches) {
      const Node far = topology.junctions[topology.bundles[branch].otherEnd(end->junction)].node;
      lay(topology.bundles[branch], end->junction, trees.pathTo(far, node), paths[branch]);
    }
  }
  return topology.routingAlong(paths);
}

}  // namespace loomwright
