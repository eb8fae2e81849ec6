#pragma once

#include <vector>

#include "harness/topology.h"
#include "loomwright/result.h"
#include "solve/problem.h"

namespace loomwright {

/// What breaking each rule counts as. Where not all can be kept, the dearer ones are.
namespace fines {
constexpr double kOverfill = 16;  ///< Of a gap, a grommet or a duct. It grows with the excess, to twice this.
constexpr double kFold = 8;       ///< For each edge.
constexpr double kNearness = 4;   ///< For each edge that is too near another class.
constexpr double kLoop = 3;
constexpr double kStray = 2;       ///< For each cable that leaves its keep-in zones.
constexpr double kTooLong = 1.25;  ///< It grows as an overfill's does.
constexpr double kShortStretch = 0.5;
}  // namespace fines

/// A decision that a routing breaks, or a gap that it overfills.
struct Fault {
  Violation::Rule rule;
  Node node;
  std::vector<int> hops;  ///< Those that would have to take another way.
  double fine;
  double actual = 0;
  double limit = 0;
  int subject = -1;                ///< The grommet, the duct's object, the separation or the net.
  std::vector<int> rivals{};       ///< Hops that could take another way instead.
  std::optional<Vec3> position{};  ///< Where it is, unless that is at the node.
};

/// `topology` is of the problem's hops along `routing`.
std::vector<Fault> faultsOf(const Problem& problem, const Routing& routing, const Topology& topology);

/// Their sum, rounded so that equal faults compare equal.
double fineOf(const std::vector<Fault>& faults, std::size_t shortStretches = 0) noexcept;

/// From each connector's true place to the node where it joins.
double leadLengthOf(const Problem& problem, int cable);

}  // namespace loomwright
