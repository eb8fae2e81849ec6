#pragma once

#include <memory>
#include <vector>

#include "space/lattice.h"
#include "space/sliced_work.h"

namespace loomwright {

class Space;

/// How far each node is, through free space, from where a fitter's hand gets to. The hand is a ball that
/// comes in from the grid's outside, or from the scene's openings if it has any.
class ReachField {
 public:
  /// `space` must be the scene's, be built, and outlive it. The scene must have a reach field.
  ReachField(const Scene& scene, const Space& space);

  /// Whether it is the field of another scene with the same space.
  bool isOf(const Scene& scene) const;
  /// Works for about 20 ms. Returns false once it is complete.
  bool advance(ThreadPool& pool) { return work_.advance(pool); }

  bool reachesAnywhere() const noexcept { return reachesAnywhere_; }
  /// Unbounded where there is no way. A node that a solid removes takes its neighbours' least.
  double distanceAt(Cell cell) const noexcept;
  double distanceAt(Vec3 point) const noexcept;
  std::size_t bytes() const noexcept { return sizeof(float) * distances_.size(); }

 private:
  class Flooding;

  const Space& space_;
  double hand_;
  std::vector<int> openings_;     ///< Indices of objects.
  std::vector<float> distances_;  ///< Below 0 within the hand.
  bool reachesAnywhere_ = false;
  SlicedWork work_;
};

}  // namespace loomwright
