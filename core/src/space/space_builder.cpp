#include "space/space_builder.h"

#include "space/automatic_grid.h"

namespace loomwright {

bool SpaceBuilder::advance(ThreadPool& pool) {
  if (!space_) {
    hasStarted_ = true;
    if (advanceMeshes(*scene_, pool)) return true;
    space_ = cache_->spaceFor(*scene_, chooseGrid());
    if (!space_->isBuilt()) return true;
  }
  if (space_->advance(pool)) return true;
  if (scene_->reachField && !reach_) reach_ = space_->reachFor(*scene_);
  return reach_ && reach_->advance(pool);
}

double SpaceBuilder::progress() const {
  constexpr double kMeshShare = 0.3;
  if (!hasStarted_) return 0;
  return space_ ? kMeshShare + (1 - kMeshShare) * space_->progress() : kMeshShare * meshProgress(*scene_);
}

GridLayout SpaceBuilder::chooseGrid() const {
  if (scene_->grid) return *scene_->grid;
  const SceneGeometry geometry(*scene_);
  const bool keeps =
      choice_.earlier && (choice_.evenIfUnsuited || stillSuits(*choice_.earlier, *scene_, geometry));
  return keeps ? *choice_.earlier : automaticGrid(*scene_, geometry);
}

}  // namespace loomwright
