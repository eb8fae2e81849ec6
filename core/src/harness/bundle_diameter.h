#pragma once

#include <cmath>
#include <span>

namespace loomwright {

/// The trade's rule of thumb: 1.2 times the root of the summed squares, for the gaps between round wires.
inline double bundleDiameter(std::span<const double> wireDiameters) {
  if (wireDiameters.size() == 1) return wireDiameters[0];
  double squares = 0;
  for (const double diameter : wireDiameters) squares += diameter * diameter;
  return 1.2 * std::sqrt(squares);
}

}  // namespace loomwright
