#pragma once

#include <vector>

#include "space/decisions/waypoint_place.h"
#include "space/passages/linker.h"

namespace loomwright {

/// Adds the nodes of the waypoints that cables name, and of all grommets. Call its steps in this order.
class WaypointNodes {
 public:
  struct Stop {
    int waypoint;
    int node;
    /// The nodes that it is left by: its two gates, or else its own.
    std::vector<int> doors;
    Vec3 eye;
  };

  /// Fills in `grid.waypointNode`, but for those that a lock has put there. The arguments must outlive it.
  WaypointNodes(const Scene& scene, GraphDraft& draft, SampledGrid& grid);

  const std::vector<Stop>& stops() const noexcept { return stops_; }
  /// Links each to the nodes that it sees.
  void look();
  /// Finds leads where it sees too few to come and go.
  void leadOut(int stop);
  /// Takes back those that no cable gets to, if `linker` finds no way either. It may be null.
  void settle(Linker* linker);

 private:
  void add(int waypoint);
  std::vector<int> endsOf(int waypoint) const;
  void giveUp(int waypoint, const std::string& cause);

  const Scene& scene_;
  GraphDraft& draft_;
  SampledGrid& grid_;
  std::vector<Stop> stops_;
  std::vector<Diagnostic> warnings_;
  int failures_ = 0;
};

}  // namespace loomwright
