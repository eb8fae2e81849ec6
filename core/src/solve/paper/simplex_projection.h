#pragma once

#include <algorithm>
#include <span>

namespace loomwright {

/// Moves `values` to the nearest point whose parts are 0 or more and add up to `total`: the paper's P_Ω.
/// All are lowered by one shift and cut off at 0; the shift is found as by Michelot (1986).
inline void projectOntoSimplex(std::span<double> values, double total) noexcept {
  double shift = *std::min_element(values.begin(), values.end()) - total - 1;
  for (std::size_t before = values.size() + 1;;) {
    double sum = 0;
    std::size_t above = 0;
    for (const double value : values) {
      if (value > shift) sum += value, ++above;
    }
    if (above == 0 || above >= before) break;
    before = above;
    shift = (sum - total) / static_cast<double>(above);
  }
  for (double& value : values) value = std::max(0.0, value - shift);
}

}  // namespace loomwright
