#pragma once

#include <vector>

#include "harness/topology.h"
#include "solve/problem.h"

namespace loomwright {

/// A gap with more cables in it than fit.
struct Overfill {
  Ball throat;
  Node node = 0;  ///< Of a route, next to it.
  std::vector<int> hops;
  double bore = 0;
  double diameter = 0;  ///< Of their cables as one bundle.
};

/// The fullest first. A scene with a grid of its own has none: its graph takes no account of thickness.
std::vector<Overfill> overfills(const Problem& problem, const Topology& topology);

/// Of the bundle that these hops make. A cable counts once, and so does a net.
double diameterOf(const Problem& problem, const std::vector<int>& hops);
/// The hops whose bundles come to a node, in order.
std::vector<int> hopsThrough(const Topology& topology, Node node);
/// Where an edge is too narrow for a bundle to have ample room. Grommets and locks have none.
std::optional<Ball> throatOn(const Problem& problem, Node u, Node v, double diameter);
bool passesThroat(const NodePlaces& places, const Path& path, const Ball& throat);

/// Takes cables out of overfilled gaps, one a step, as long as they have another way that they fit through.
/// It is for scenes with no decisions: steering does this for the others.
class Relief {
 public:
  Relief(const Problem& problem, double bundleWeight) : problem_(problem), bundleWeight_(bundleWeight) {}

  /// Returns false once no more can be done.
  bool step(Routing& routing);
  Work work() const noexcept { return work_; }

 private:
  /// The cheapest way that overfills nothing new, or empty.
  Path wayRound(const Routing& routing, int cable, const Overfill& full, std::vector<Overfill> before);

  const Problem& problem_;
  double bundleWeight_;
  std::vector<Ball> known_;  ///< Throats that have been overfilled.
  std::vector<Ball> hopeless_;
  int steps_ = 0;
  Work work_ = 0;
};

}  // namespace loomwright
