#pragma once

#include <memory>
#include <optional>

#include "loomwright/space_cache.h"
#include "space/space.h"

namespace loomwright {

/// Which grid a scene that has none of its own gets.
struct GridChoice {
  std::optional<GridLayout> earlier{};  ///< From before an edit. Without one, the grid is chosen anew.
  bool evenIfUnsuited = false;
};

/// Gets a scene's space from a cache, and builds what is missing a slice at a time.
class SpaceBuilder {
 public:
  /// `scene` and `cache` must outlive it.
  SpaceBuilder(const Scene& scene, SpaceCache& cache, GridChoice choice = {})
      : scene_(&scene), cache_(&cache), choice_(choice) {}

  /// Does some tens of milliseconds of work. Returns false once the space is built, with any reach field.
  bool advance(ThreadPool& pool);
  /// From 0 to 1.
  double progress() const;
  /// Null until the grid is chosen.
  const std::shared_ptr<Space>& space() const { return space_; }
  /// Null unless the scene has a reach field.
  const ReachField* reach() const { return reach_.get(); }

 private:
  GridLayout chooseGrid() const;

  const Scene* scene_;
  SpaceCache* cache_;
  GridChoice choice_;
  bool hasStarted_ = false;
  std::shared_ptr<Space> space_;
  std::shared_ptr<ReachField> reach_;
};

}  // namespace loomwright
