#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "space/lattice.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// Finds the edges that keep their clearance, in two passes, so that each is tested once.
class EdgeFinder {
 public:
  /// `distances` holds no more than each node's distance to the nearest solid, and must be exact up to
  /// `ampleDistance`. The arguments must outlive the finder.
  EdgeFinder(const Lattice& lattice, const SceneGeometry& geometry, double clearance,
             const std::vector<double>& distances);

  /// A node this far from every solid has all its edges.
  static double ampleDistance(const Lattice& lattice, double clearance) noexcept;

  /// Tests the edges from this node to higher-numbered ones.
  void testForward(Cell cell) noexcept;
  /// Takes them from an earlier grid's bits instead.
  void keepForward(int node, std::uint32_t openEdges) noexcept {
    forward_[node] = static_cast<std::uint16_t>(openEdges >> kCentre);
  }
  /// Once all are tested, writes these nodes' bits, as `SampledGrid::openEdges` has them.
  void collect(const CellRange& range, std::vector<std::uint32_t>& openEdges) const noexcept;

 private:
  static constexpr unsigned kCentre = 13;
  static constexpr unsigned kBits = 27;

  struct Step {
    Cell cells;
    int offset;
    double provingDistance;  ///< Ends whose distances add up to more than this prove the edge clear.
  };

  std::uint32_t insideGrid(Cell cell) const noexcept {
    return inside_[0][cell[0]] & inside_[1][cell[1]] & inside_[2][cell[2]];
  }

  const Lattice* lattice_;
  const SceneGeometry* geometry_;
  const std::vector<double>* distances_;
  double clearance_;
  double ampleDistance_;
  std::array<Step, kBits> steps_{};
  std::array<std::vector<std::uint32_t>, 3> inside_;  ///< By axis and coordinate, the steps that stay inside.
  std::vector<std::uint16_t> forward_;                ///< Bits above the centre's, shifted down by kCentre.
};

}  // namespace loomwright
