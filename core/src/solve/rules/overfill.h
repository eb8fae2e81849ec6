#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// A gap with more cables in it than fit.
struct Overfill {
  Ball throat;
  Node node = 0;  ///< Of a route, next to it.
  std::vector<int> cables;
  double bore = 0;
  double diameter = 0;  ///< Of those cables as one bundle.
};

/// The fullest first. A scene with a grid of its own has none: its graph takes no account of thickness.
std::vector<Overfill> overfills(const Problem& problem, const Routing& routing);

/// Takes cables out of overfilled gaps, one a step, as long as they have another way that they fit through.
class Relief {
 public:
  Relief(const Problem& problem, double bundleWeight) : problem_(problem), bundleWeight_(bundleWeight) {}

  /// Returns false once no more can be done.
  bool step(Routing& routing);
  Work work() const noexcept { return work_; }

 private:
  /// The cheapest way that overfills nothing new, or empty.
  Path wayRound(const Routing& routing, int cable, const Overfill& full);

  const Problem& problem_;
  double bundleWeight_;
  std::vector<Ball> known_;  ///< Throats that have been overfilled.
  std::vector<Ball> hopeless_;
  int steps_ = 0;
  Work work_ = 0;
};

}  // namespace loomwright
