#pragma once

#include <optional>

#include "detail/smooth/relaxation.h"
#include "detail/workpiece/patch.h"

namespace loomwright {

using Rounds = std::vector<Relaxation::Settings>;

/// Rounds of relaxation on one patch, a short step at a time. Any number may run side by side.
class Shaping {
 public:
  /// With `measures`, it ends by sampling the selected bundles and placing their clips.
  Shaping(DetailScene& scene, Patch patch, Rounds rounds, bool measures)
      : scene_(scene), patch_(std::move(patch)), rounds_(std::move(rounds)), measures_(measures) {}
  Shaping(const Shaping&) = delete;
  Shaping& operator=(const Shaping&) = delete;
  ~Shaping() = default;

  /// Says whether there is more to do.
  bool advance();
  Patch& patch() noexcept { return patch_; }

 private:
  DetailScene& scene_;
  Patch patch_;
  Rounds rounds_;
  bool measures_;
  std::size_t nextRound_ = 0;
  std::optional<Relaxation> relaxation_;
};

/// Gives a bundle these points, its length, and its clips.
void takePoints(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline points);

}  // namespace loomwright
