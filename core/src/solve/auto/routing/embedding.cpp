#include "solve/auto/routing/embedding.h"

#include "solve/auto/tuning.h"

namespace loomwright {
namespace {

/// Fixes free joints, in random order, wherever one would close a cycle among the others.
void breakCycles(Skeleton& skeleton, Random& random) {
  std::vector<int> treeOf(skeleton.joints.size(), -1);
  const auto rootOf = [&](int joint) {
    while (treeOf[joint] != joint) joint = treeOf[joint] = treeOf[treeOf[joint]];
    return joint;
  };
  std::vector<int> trees;
  for (const int joint : random.order(skeleton.joints.size())) {
    if (skeleton.joints[joint].isFixed) continue;
    trees.clear();
    for (const int link : skeleton.joints[joint].links) {
      const int other = skeleton.links[link].otherEnd(joint);
      if (treeOf[other] >= 0) trees.push_back(rootOf(other));
    }
    std::sort(trees.begin(), trees.end());
    if (std::adjacent_find(trees.begin(), trees.end()) != trees.end()) {
      skeleton.joints[joint].isFixed = true;
      continue;
    }
    treeOf[joint] = joint;
    for (const int tree : trees) treeOf[tree] = joint;
  }
}

}  // namespace

Embedding::Embedding(const Arena& arena, Search& search)
    : arena_(arena),
      search_(search),
      sums_(arena.graph.nodeCount()),
      counts_(arena.graph.nodeCount()),
      parents_(arena.graph.nodeCount()) {}

Work Embedding::place(Skeleton& skeleton, float reach, Random& random) {
  skeleton_ = &skeleton;
  reach_ = reach;
  work_ = 0;
  offers_.resize(std::max(offers_.size(), skeleton.links.size()));
  breakCycles(skeleton, random);
  for (const int root : random.order(skeleton.joints.size())) {
    if (skeleton.joints[root].isFixed) continue;
    gather(root, -1);
    Node best = skeleton.joints[root].node;
    for (const Node node : search_.reached()) {
      if (search_.label(node) < search_.label(best)) best = node;
    }
    settle(root, -1, best);
  }
  return work_;
}

// Seeds the search with the cost of all below the joint, for each node where it could be.
void Embedding::gather(int joint, int upLink) {
  const Skeleton::Joint& own = skeleton_->joints[joint];
  std::vector<int> below;

  for (const int link : own.links) {
    if (link == upLink || own.isFixed) continue;
    below.push_back(link);
    offer(link, joint);
  }
  search_.clear();
  if (below.empty()) search_.seed(own.node);
  for (const int link : below) {
    for (const Offer& offer : offers_[link]) sums_[offer.node] += offer.cost, ++counts_[offer.node];
  }
  for (const int link : below) {
    for (const Offer& offer : offers_[link]) {
      if (counts_[offer.node] == static_cast<int>(below.size())) search_.seed(offer.node, sums_[offer.node]);
      sums_[offer.node] = 0, counts_[offer.node] = 0;
    }
  }
}

void Embedding::offer(int link, int upperJoint) {
  const Skeleton::Link& own = skeleton_->links[link];
  const float price = arena_.priceOf(own.cableCount);
  gather(own.otherEnd(upperJoint), link);
  const Node upper = skeleton_->joints[upperJoint].node;
  work_ += kTuning.effort.offeredNodes(
      search_.run(ScaledCost{price}, {.goal = upper, .beyondGoal = price * reach_, .priceLevel = price}));
  std::vector<Offer>& offers = offers_[link];
  offers.clear();
  for (const Node node : search_.reached())
    offers.push_back({node, search_.parent(node), search_.label(node)});
}

void Embedding::settle(int joint, int upLink, Node node) {
  Skeleton::Joint& own = skeleton_->joints[joint];
  if (own.isFixed) return;
  own.node = node;
  own.isFixed = true;
  for (const int index : own.links) {
    if (index == upLink) continue;
    for (const Offer& offer : offers_[index]) parents_[offer.node] = offer.parent;
    Skeleton::Link& link = skeleton_->links[index];
    link.path.clear();
    for (Node next = node; next != kNoNode; next = parents_[next]) link.path.push_back(next);
    const Node lower = link.path.back();
    if (link.front != joint) std::reverse(link.path.begin(), link.path.end());
    settle(link.otherEnd(joint), index, lower);
  }
}

}  // namespace loomwright
