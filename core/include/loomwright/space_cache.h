#pragma once

#include <memory>
#include <vector>

#include "loomwright/scene.h"

namespace loomwright {

class Space;

/// Keeps the spaces of the last few scenes, so that routing and finishing share one, and an edit redoes only
/// what it touches. It changes no result. It is for one thread at a time.
class SpaceCache {
 public:
  /// Swaps the scene's meshes for equal ones that are kept, whose hierarchies are built already.
  void shareMeshes(Scene& scene) const;

  /// One that is kept, or a new one that starts from the latest on the same grid. It may not be built yet.
  /// The hierarchies of the scene's meshes must be.
  std::shared_ptr<Space> spaceFor(const Scene& scene, const GridLayout& grid);

 private:
  void trim();

  std::vector<std::shared_ptr<Space>> spaces_;  ///< The last used comes first.
};

}  // namespace loomwright
