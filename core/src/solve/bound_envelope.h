#pragma once

#include <utility>
#include <vector>

namespace loomwright {

/// The optimum is the least of many linear functions of the weight, so it is concave, and the chord between
/// two proven bounds is a proven bound between them.
class BoundEnvelope {
 public:
  /// Pairs of a weight and a bound that is proven there.
  explicit BoundEnvelope(std::vector<std::pair<double, double>> bounds);

  /// The highest chord at a weight; 0 outside the weights given.
  double at(double bundleWeight) const noexcept;

 private:
  std::vector<std::pair<double, double>> corners_;
};

}  // namespace loomwright
