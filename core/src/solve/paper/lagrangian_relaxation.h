#pragma once

#include <vector>

#include "harness/routing.h"
#include "search/search.h"

namespace loomwright {

/// Multipliers that subgradient steps can move, and the Lagrangian subproblem under them.
class LagrangianRelaxation {
 public:
  /// A cable's part of the subproblem.
  struct Solution {
    Path path;
    double cost = 0;  ///< Never above the true cost, and within `rounding` of it.
    double rounding = 0;
    Work work = 0;
  };

  virtual ~LagrangianRelaxation() = default;

  /// The shortest path under w_L c + λ. Any thread may call it.
  virtual Solution solve(int cable) = 0;
  /// Adds `stepLength` to each cable's multipliers along its path, and projects the edges that changed.
  virtual void step(const Routing& subgradient, double stepLength) = 0;
  /// Each cable's multiplier for going from `u` to its neighbour `v`.
  virtual std::vector<float> sharesOn(Node u, Node v) const = 0;
  virtual std::size_t bytes() const noexcept = 0;
};

}  // namespace loomwright
