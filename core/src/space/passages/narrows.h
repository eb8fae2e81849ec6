#pragma once

#include <memory>
#include <vector>

#include "space/passages/surface_samples.h"
#include "space/sliced_work.h"

namespace loomwright {

class Space;

/// The balls that are wedged between a space's solids, in gaps that the grid may miss.
class Narrows {
 public:
  /// What an edit left of an earlier space's.
  struct Inheritance {
    std::shared_ptr<const Narrows> narrows;
    std::vector<int> twins;  ///< For each solid, the earlier one in the same place, or -1.
    Bounds changed;
  };

  /// Queues the search. `space` must outlive that.
  Narrows(const Space& space, const Inheritance& earlier, SlicedWork& work);

  /// The narrowest gap that is looked for leaves this much beside the clearance, on each side.
  static double leastGap(const Space& space) noexcept;
  /// A ball of this radius has a node in it that keeps the clearance, so the grid needs no help there.
  static double ampleRadius(const Space& space) noexcept;

  std::vector<Ball> balls() const;

 private:
  struct Wedge {
    Vec3 origin;
    Ball ball;
  };

  struct Job {
    int object;
    SurfaceSampler sampler;
    std::vector<SurfaceSample> samples{};
  };

  void queueBalls(const Space& space, const std::shared_ptr<std::vector<Job>>& jobs, SlicedWork& work);

  std::vector<std::vector<Wedge>> wedges_;  ///< By object.
};

/// Those within the grid, the widest first, without those that add nothing to a neighbour.
std::vector<Ball> thinnedBalls(const Space& space, std::vector<Ball> balls);

}  // namespace loomwright
