#pragma once

#include <memory>

#include "loomwright/scene.h"
#include "loomwright/thread_pool.h"
#include "space/sampled_grid.h"
#include "space/space_builder.h"

namespace loomwright {

/// Prices a scene's space and joins its connectors to it. It works a slice at a time, so that its caller can
/// report progress and cancel.
class GridBuilder {
 public:
  /// `scene` and any `cache` must outlive the builder. Throws InputError where a cable's connector or
  /// waypoint is unplaced.
  explicit GridBuilder(const Scene& scene, SpaceCache* cache = nullptr, GridChoice choice = {});
  ~GridBuilder();

  /// Does some tens of milliseconds of work. Returns false once the grid is complete. Throws InputError.
  bool advance(ThreadPool& pool);
  /// From 0 to 1.
  double progress() const;
  /// Empty until the grid is chosen.
  std::optional<GridLayout> layout() const;
  /// The complete grid, once.
  SampledGrid take();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace loomwright
