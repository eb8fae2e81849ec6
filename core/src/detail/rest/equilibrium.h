#pragma once

#include "detail/rest/rod_system.h"
#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// Brings a smooth workpiece to rest. A clip fixes its bundle's place and direction, so the pieces between
/// clips and connectors settle each by itself.
class Equilibrium {
 public:
  /// The arguments must outlive it.
  Equilibrium(const DetailScene& scene, Workpiece& workpiece);

  /// Steps every piece that still moves, and says whether there is more to do.
  bool advance(ThreadPool& threads);
  /// The share of its pieces that have come to rest.
  double progress() const noexcept {
    return pieces_.empty() ? 1
                           : 1 - static_cast<double>(moving_.size()) / static_cast<double>(pieces_.size());
  }
  /// Writes the rest shapes and forces to the workpiece, and reports the pieces that found no rest.
  void finish(std::vector<DetailViolation>& violations);

 private:
  /// The part of a bundle between two of its supports.
  struct Rod {
    int bundle = 0;
    std::size_t support = 0;  ///< The one that it starts at.
    int piece = 0;
    std::vector<int> samples{};  ///< Those of the bundle's points that are simulated.
    std::vector<int> points{};   ///< The same, in the piece.
    int firstEdge = 0;
    std::array<int, 2> axes{-1, -1};              ///< The piece's point that holds a branch point's axis.
    std::array<std::optional<Vec3>, 2> clamps{};  ///< The tangent that a support imposes.
  };

  void addRod(Rod rod, double coarsening);
  void holdEnd(Rod& rod, int end, double bendingStiffness);
  /// Which end of its bundle this end of the rod is, or null at a clip or a hold.
  const Workpiece::Junction* junctionAt(const Rod& rod, int end) const;
  std::vector<Vec3> tangentsOf(const Rod& rod, const std::vector<Vec3>& points) const;
  Polyline curveThrough(const Rod& rod, const std::vector<Vec3>& points) const;
  void writeShape(const Rod& rod, const std::vector<double>& tensions);
  void writeForces(const Rod& rod, const std::vector<Vec3>& loads);

  const DetailScene& scene_;
  Workpiece& workpiece_;
  std::vector<Rod> rods_;
  std::vector<RodSystem> pieces_;
  std::vector<std::vector<Vec3>> startPoints_;  ///< Of each piece.
  std::vector<int> moving_;
  std::vector<bool> isHeld_;         ///< For each junction.
  std::vector<int> junctionPoints_;  ///< Each branch point, and each axis, in its piece.
  std::vector<int> axisPoints_;
};

}  // namespace loomwright
