#include "space/added_nodes.h"

#include "space/decisions/lock_nodes.h"

namespace loomwright {

bool AddedNodes::areNeeded(const Scene& scene) {
  return !scene.grid || !scene.waypoints.empty() || !scene.locks.empty();
}

AddedNodes::AddedNodes(const Scene& scene, SampledGrid& grid, SlicedWork& work,
                       std::function<void()> whenDone)
    : scene_(scene),
      grid_(grid),
      bareGrid_(scene.grid ? std::optional(withoutPassages(*grid.space)) : std::nullopt),
      draft_(*grid.space, bareGrid_ ? *bareGrid_ : grid.space->passages()) {
  grid.waypointNode.assign(scene.waypoints.size(), -1);
  if (!scene.grid) linker_.emplace(scene, draft_, grid.connectorNode);
  work.addStep([this] { addLockedRuns(scene_, draft_, grid_); });
  work.addStep([this] { waypoints_.emplace(scene_, draft_, grid_); });
  if (!scene.grid) work.addStep([this] { ducts_.emplace(scene_, draft_, grid_, waypoints_->stops()); });
  work.addStep([this, &work, whenDone = std::move(whenDone)] {
    queueLinks(work);
    work.addStep(whenDone);
  });
}

// A grid node takes few links, so those that matter most go first. Leads go last, to end on any of the rest.
void AddedNodes::queueLinks(SlicedWork& work) {
  waypoints_->look();
  for (int duct = 0; ducts_ && duct < ducts_->count(); ++duct)
    work.addStep([this, duct] { ducts_->addExits(duct); });
  for (const SampledGrid::LockedRun& run : grid_.lockedRuns)
    work.addStep([this, &run] { openLockedRun(draft_, run); });
  for (int connector = 0; linker_ && connector < static_cast<int>(scene_.connectors.size()); ++connector) {
    if (grid_.connectorNode[connector] < 0) work.addStep([this, connector] { linker_->leadOut(connector); });
  }
  for (int stop = 0; stop < static_cast<int>(waypoints_->stops().size()); ++stop)
    work.addStep([this, stop] { waypoints_->leadOut(stop); });
  for (const SampledGrid::LockedRun& run : grid_.lockedRuns)
    work.addStep([this, &run] { leadOutLockedRun(draft_, grid_, run); });
  work.addStep([this] {
    if (linker_) linker_->joinEnds();
    waypoints_->settle(linker_ ? &*linker_ : nullptr);
    isInDuct_ = draft_.write(grid_);
  });
}

}  // namespace loomwright
