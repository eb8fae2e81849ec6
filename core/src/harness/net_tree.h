#pragma once

#include <vector>

#include "loomwright/network.h"
#include "loomwright/scene.h"

namespace loomwright {

/// A part of a net from one fork to the next, or to an end. Legs that have parted are in different limbs
/// even where they meet again, so limbs form a tree whatever the routes do.
struct Limb {
  struct Step {
    int bundle = 0;
    bool reversed = false;
  };

  int parent = -1;
  std::vector<int> legs{};
  std::size_t depth = 0;      ///< How many bundles its legs pass before it.
  std::vector<Step> steps{};  ///< Away from the net's first end.
  /// The legs of each limb that follows it, and each leg that ends with it. It forks if there are two.
  std::vector<std::vector<int>> branches{};
};

/// A cable's bundles, each with the way that the cable runs through it.
std::vector<Limb::Step> stepsOf(const Scene& scene, const Network& network, int cable);

/// The first has no steps, and stands for the net's first end. Each other comes after its parent.
std::vector<Limb> limbsOf(const Scene& scene, const Network& network, const Net& net);

/// Before a fork a net's pieces run side by side. This gives the bundles there the diameter that they will
/// have then, so that finishing leaves room for it.
void widenBeforeForks(const Scene& scene, Network& network);

}  // namespace loomwright
