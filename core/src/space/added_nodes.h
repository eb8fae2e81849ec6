#pragma once

#include <optional>

#include "space/decisions/duct_lines.h"
#include "space/decisions/waypoint_nodes.h"
#include "space/sliced_work.h"

namespace loomwright {

/// All that a graph has beside its grid: passages, leads, and the nodes of the designer's decisions.
class AddedNodes {
 public:
  /// Whether a scene can get any.
  static bool areNeeded(const Scene& scene);

  /// Queues the work, which starts from the connectors' joints in `grid` and ends with its links written. The
  /// arguments and this must outlive that.
  AddedNodes(const Scene& scene, SampledGrid& grid, SlicedWork& work, std::function<void()> whenDone);

  /// Once it is done: whether a node is priced as a duct's centre line, by its place in `grid.offGrid`.
  bool isInDuct(int index) const noexcept { return isInDuct_[index]; }

 private:
  void queueLinks(SlicedWork& work);

  const Scene& scene_;
  SampledGrid& grid_;
  std::optional<Passages> bareGrid_;
  GraphDraft draft_;
  std::optional<Linker> linker_;  ///< These two are an automatic grid's.
  std::optional<DuctLines> ducts_;
  std::optional<WaypointNodes> waypoints_;
  std::vector<bool> isInDuct_;
};

}  // namespace loomwright
