#pragma once

#include <vector>

#include "harness/ducts.h"
#include "space/decisions/waypoint_nodes.h"

namespace loomwright {

/// Adds to an automatic grid a chain of nodes along each duct's centre line, and the ways on and off it.
class DuctLines {
 public:
  /// Lays the lines, and gives the connectors near them new nodes. The arguments must outlive it.
  DuctLines(const Scene& scene, GraphDraft& draft, SampledGrid& grid,
            const std::vector<WaypointNodes::Stop>& stops);

  int count() const noexcept { return static_cast<int>(ducts_.size()); }
  /// Links a duct's line to the grid, at right angles.
  void addExits(int duct);

 private:
  struct Station {
    double along;
    int node;
  };

  bool isInAny(Vec3 point) const noexcept;
  Vec3 centreAt(int duct, double along) const noexcept;
  /// The node within `tolerance` of a place on the line, made if need be. -1 where a solid is in the way.
  int stationAt(int duct, double along, double tolerance);
  void markWhatIsInside(const SampledGrid& grid, const std::vector<WaypointNodes::Stop>& stops);
  void threadThrough(const WaypointNodes::Stop& stop);
  void joinDucts(int one, int other);
  void addSpurs(int connector, SampledGrid& grid);
  void layLine(int duct);
  void linkIfClear(int one, int other);

  const Scene& scene_;
  GraphDraft& draft_;
  std::vector<Duct> ducts_;
  double spacing_;
  std::vector<std::vector<Station>> stations_;  ///< By duct.
};

}  // namespace loomwright
