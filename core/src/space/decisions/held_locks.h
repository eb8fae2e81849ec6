#pragma once

#include <array>
#include <vector>

#include "space/grommet.h"
#include "space/space.h"

namespace loomwright {

/// What is left of a scene's locks now that connectors, waypoints and solids may have moved.
class HeldLocks {
 public:
  struct Part {
    int lock;
    int first;  ///< Indices into the lock's points.
    int last;
  };

  /// The arguments must outlive it.
  HeldLocks(const Scene& scene, const Space& space);

  const std::vector<Part>& parts() const noexcept { return parts_; }
  std::vector<Diagnostic> takeWarnings() { return std::move(warnings_); }
  /// How far from a lock a connector or waypoint may be, and still count as on it.
  double tolerance() const noexcept { return tolerance_; }
  /// The same for a waypoint that the lock's cables name, which is on it anywhere within the bundle.
  double toleranceOf(int lock) const;
  /// Whether a segment meets a solid, other than in a grommet or where a connector is mounted.
  bool pierces(Vec3 from, Vec3 to) const;

 private:
  /// Where a lock comes closest to a waypoint.
  struct Approach {
    int lock = -1;
    int point = 0;
    double distance = kUnbounded;
    int waypoint = -1;
  };

  bool holdsWhole(int cable, const std::vector<int>& locks) const;
  void findMissedWaypoints();
  /// How much of a lock its first or last connector releases.
  double releasedAt(int lock, int end, double bendRoom);
  bool hasTurned(int connector, double diameter) const;
  void hold(int lock);

  const Scene& scene_;
  const Space& space_;
  double tolerance_;
  std::vector<Sleeve> sleeves_;
  std::vector<Ball> mounts_;
  std::vector<Approach> misses_;  ///< Of waypoints that their locked cables don't pass.
  std::vector<Part> parts_;
  std::vector<Diagnostic> warnings_;
  std::vector<bool> isReported_;  ///< By connector.
};

}  // namespace loomwright
