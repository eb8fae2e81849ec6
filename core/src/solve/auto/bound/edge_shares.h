#pragma once

#include <cstdint>
#include <span>

namespace loomwright {

/// One demand's multiplier on one contested edge.
struct Share {
  /// Along the edge from its lower node, against it, or both for a demand that is alone in its group.
  enum Way : std::uint8_t { kAlong, kAgainst, kBoth };

  float value = 0;              ///< λ, in units.
  float direction = 0;          ///< The running mean of its subgradients.
  float uses = 0;               ///< How often its path has come this way lately.
  int length = 0;               ///< w_L c of the demand, in units.
  int* price = nullptr;         ///< The arc's price in the demand's corridor, if it is there.
  int* reversePrice = nullptr;  ///< And the opposite arc's, for a share of both ways.
  std::uint16_t demand = 0;
  std::uint16_t group = 0;
  Way way = kBoth;
};

/// What an edge's shares take of its budget: for each group, the larger of its two directions' totals.
/// Here and below, shares are sorted by group and then by way.
double chargeOf(std::span<const Share> shares) noexcept;

/// Whether some group has shares both along and against the edge.
bool runsBothWays(std::span<const Share> shares) noexcept;

/// Moves the values to the nearest that are 0 or more and are charged `budget` at most.
void projectOneWay(std::span<Share> shares, float budget) noexcept;
void projectBothWays(std::span<Share> shares, float budget);

}  // namespace loomwright
