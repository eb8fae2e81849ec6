#pragma once

#include <map>
#include <utility>
#include <vector>

#include "loomwright/result.h"

namespace loomwright {

/// Notes each change of the bounds, so that a caller who seldom looks can still plot how they closed in.
class BoundsTrail {
 public:
  void note(const std::vector<WeightResult>& weights, double seconds) {
    for (const WeightResult& at : weights) {
      Bounds& last = last_[at.bundleWeight];
      const Bounds now{at.lowerBound, at.upperBound};
      if (std::exchange(last, now) == now || ++changeCount_ % stride_ != 0) continue;
      changes_.push_back({seconds, at.bundleWeight, at.iterations, at.lowerBound, at.upperBound});
      if (changes_.size() == kMostChanges) thin();
    }
  }

  std::vector<BoundsChange> take() {
    stride_ = 1;
    return std::exchange(changes_, {});
  }

 private:
  using Bounds = std::pair<std::optional<double>, double>;
  static constexpr std::size_t kMostChanges = 512;

  void thin() {
    for (std::size_t i = 0; i < kMostChanges / 2; ++i) changes_[i] = changes_[2 * i];
    changes_.resize(kMostChanges / 2);
    stride_ *= 2;
  }

  std::map<double, Bounds> last_;
  std::vector<BoundsChange> changes_;
  std::size_t changeCount_ = 0;
  std::size_t stride_ = 1;
};

}  // namespace loomwright
