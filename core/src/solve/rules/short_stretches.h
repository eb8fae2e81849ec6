#pragma once

#include <vector>

#include "harness/topology.h"
#include "solve/problem.h"

namespace loomwright {

/// A part of a route, between two branch points or a connector and one, that is shorter than its minimum.
struct ShortStretch {
  int branchPoint = 0;  ///< A junction of the topology.
  int otherEnd = 0;     ///< The same junction, where a cable's own connector is a branch point.
  bool endsAtConnector = false;
  int cable = 0;
  double length = 0;
  double required = 0;
  bool passesConnector = false;  ///< The cable runs through another's connector, and that is the fault.
};

inline bool hasMinimumLengths(const Rules& rules) noexcept {
  return rules.minBranchSpacing > 0 || rules.minTerminalToBranch > 0;
}

/// Each once, however many cables run through it. `topology` is of the problem's hops.
std::vector<ShortStretch> shortStretches(const Problem& problem, const Topology& topology);

}  // namespace loomwright
