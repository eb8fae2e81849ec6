#pragma once

#include <vector>

#include "solve/auto/routing/arena.h"
#include "solve/auto/routing/skeleton.h"

namespace loomwright {

/// Moves all of a skeleton's free joints at once, to where its links cost least together. Free joints that
/// form a tree are placed by dynamic programming from its leaves up, with one search for each link.
class Embedding {
 public:
  Embedding(const Arena& arena, Search& search);

  /// A joint may move about `reach` in cost from where it is. Joints are fixed at random to break cycles.
  Work place(Skeleton& skeleton, float reach, Random& random);

 private:
  /// For nodes near a link's upper end: the least cost of the link and all below it, were that end there.
  struct Offer {
    Node node;
    Node parent;
    float cost;
  };

  void gather(int joint, int upLink);
  void offer(int link, int upperJoint);
  void settle(int joint, int upLink, Node node);

  const Arena& arena_;
  Search& search_;
  Skeleton* skeleton_ = nullptr;
  float reach_ = 0;
  Work work_ = 0;
  std::vector<std::vector<Offer>> offers_;
  std::vector<float> sums_;
  std::vector<int> counts_;
  std::vector<Node> parents_;
};

}  // namespace loomwright
