#include "space/grid_edges.h"

#include "space/sampled_grid.h"

namespace loomwright {
namespace {

/// Sends every close call to the exact test.
constexpr double kSafety = 1 + 1e-5;

}  // namespace

EdgeFinder::EdgeFinder(const Lattice& lattice, const SceneGeometry& geometry, double clearance,
                       const std::vector<double>& distances)
    : lattice_(&lattice),
      geometry_(&geometry),
      distances_(&distances),
      clearance_(clearance),
      ampleDistance_(ampleDistance(lattice, clearance)),
      forward_(lattice.layout.nodeCount()) {
  std::array<std::uint32_t, 3> downward{};
  std::array<std::uint32_t, 3> upward{};
  CellRange{{-1, -1, -1}, {1, 1, 1}}.forEach([&](Cell cells) {
    const auto bit = static_cast<unsigned>(edgeBit(cells[0], cells[1], cells[2]));
    const Vec3 along{cells[0] * lattice.step.x, cells[1] * lattice.step.y, cells[2] * lattice.step.z};
    steps_[bit] = {cells, lattice.index(cells), (length(along) + 2 * clearance) * kSafety};
    for (int axis = 0; axis < 3; ++axis) {
      if (cells[axis] != 0) (cells[axis] < 0 ? downward : upward)[axis] |= 1U << bit;
    }
  });
  for (int axis = 0; axis < 3; ++axis) {
    inside_[axis].assign(lattice.layout.size[axis], ((1U << kBits) - 1) & ~(1U << kCentre));
    inside_[axis].front() &= ~downward[axis];
    inside_[axis].back() &= ~upward[axis];
  }
}

double EdgeFinder::ampleDistance(const Lattice& lattice, double clearance) noexcept {
  return (clearance + lattice.diagonal()) * kSafety + std::numeric_limits<float>::min();
}

void EdgeFinder::testForward(Cell cell) noexcept {
  const std::vector<double>& distances = *distances_;
  const int node = lattice_->index(cell);
  if (distances[node] <= clearance_) return;
  std::uint32_t open = insideGrid(cell);
  for (unsigned bit = kCentre + 1; bit < kBits && distances[node] < ampleDistance_; ++bit) {
    if ((open & (1U << bit)) == 0) continue;
    const Step& step = steps_[bit];
    const double otherDistance = distances[node + step.offset];
    if (otherDistance > clearance_ && distances[node] + otherDistance > step.provingDistance) continue;
    const Cell other{cell[0] + step.cells[0], cell[1] + step.cells[1], cell[2] + step.cells[2]};
    if (otherDistance <= clearance_ ||
        geometry_->blocks(lattice_->point(cell), lattice_->point(other), clearance_)) {
      open &= ~(1U << bit);
    }
  }
  forward_[node] = static_cast<std::uint16_t>(open >> kCentre);
}

void EdgeFinder::collect(const CellRange& range, std::vector<std::uint32_t>& openEdges) const noexcept {
  range.forEach([&](Cell cell) noexcept {
    const int node = lattice_->index(cell);
    const std::uint32_t inside = insideGrid(cell);
    std::uint32_t open = std::uint32_t{forward_[node]} << kCentre;
    for (unsigned bit = 0; bit < kCentre; ++bit) {
      if ((inside & (1U << bit)) == 0) continue;
      open |= ((std::uint32_t{forward_[node + steps_[bit].offset]} >> (kCentre - bit)) & 1U) << bit;
    }
    openEdges[node] = open;
  });
}

}  // namespace loomwright
