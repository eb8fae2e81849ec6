#pragma once

#include <map>
#include <memory>
#include <vector>

#include "space/distance_field.h"
#include "space/grid_edges.h"
#include "space/passages/passages.h"
#include "space/reach_field.h"

namespace loomwright {

/// All that follows from a scene's objects and its grid: their hierarchy, the nodes' distances to them, and
/// the edges that stay open. No penalty, connector or cable has a part in it. Once built it never changes.
class Space {
 public:
  /// `earlier` is null, or a built space on the same grid, from which it takes what the edit left alone.
  Space(const Scene& scene, const GridLayout& grid, std::shared_ptr<const Space> earlier);
  Space(const Space&) = delete;
  Space& operator=(const Space&) = delete;
  ~Space() = default;

  /// Works for about 20 ms. Returns false once it is built.
  bool advance(ThreadPool& pool) { return work_.advance(pool); }
  bool isBuilt() const { return work_.isDone(); }
  /// From 0 to 1.
  double progress() const { return isBuilt() ? 1 : work_.progress(); }

  /// Looks for passages for about 20 ms, once it is built. Returns false once they are found. Only routing on
  /// an automatic grid asks for them.
  bool advancePassages(ThreadPool& pool);
  double passageProgress() const { return finder_ ? finder_->progress() : 0; }
  const Passages& passages() const noexcept { return finder_->passages(); }

  /// The reach field of a scene that has one, to be advanced. It keeps the latest, and those still in use.
  std::shared_ptr<ReachField> reachFor(const Scene& scene);
  /// The same, where someone holds it already. Else null.
  std::shared_ptr<ReachField> keptReach(const Scene& scene) const;

  /// Whether it is the space of this scene on this grid.
  bool isOf(const Scene& scene, const GridLayout& grid) const;
  const std::vector<SceneObject>& objects() const noexcept { return objects_; }
  const SceneGeometry& geometry() const noexcept { return geometry_; }
  const Lattice& lattice() const noexcept { return lattice_; }
  double clearance() const noexcept { return clearance_; }
  /// About what it takes, without its meshes.
  std::size_t bytes() const noexcept;

  bool isFree(int node) const noexcept { return solids_.values[node] > clearance_; }
  /// As `SampledGrid` has them.
  const std::vector<std::uint32_t>& openEdges() const noexcept { return openEdges_; }
  bool hasEdge(int from, int to) const noexcept;
  /// Calls `visit(neighbour, step)` for each of a node's edges.
  template <class Visit>
  void forEachOpenStep(int node, Visit visit) const {
    for (std::uint32_t open = openEdges_[node]; open != 0; open &= open - 1) {
      const int bit = __builtin_ctz(open);
      const Cell step{bit % 3 - 1, bit / 3 % 3 - 1, bit / 9 - 1};
      visit(node + lattice_.index(step), step);
    }
  }
  /// These three are exact within the range of the falloff that needs them, and that range at least beyond.
  double distanceToSolids(int node) const noexcept { return solids_.values[node]; }
  double distanceToClippables(int node) const noexcept { return clippables_.values[node]; }
  double distanceToHotObject(Cell cell, int object) const noexcept;

 private:
  /// The distances to one hot mesh, for the nodes that it may warm.
  struct HeatField {
    CellRange nodes;
    std::vector<double> values;
  };

  /// For each object, the index of one of `other`'s that fills the same space, or -1.
  std::vector<int> twinsIn(const Space& other) const;
  Changes changesOf(Role role, const std::vector<int>& twins) const;
  void queueDistances(DistanceField& field, const DistanceField* before, const Changes& changes,
                      double share);
  void queueHeat(const std::vector<int>& twins);
  void queueEdges(const Changes& changes);

  std::vector<SceneObject> objects_;
  double clearance_;
  SceneGeometry geometry_;
  Lattice lattice_;
  DistanceField solids_;
  DistanceField clippables_;
  std::map<int, std::shared_ptr<const HeatField>> heat_;  ///< By object. Those that don't fit are left out.
  std::vector<std::uint32_t> openEdges_;
  std::shared_ptr<const Space> earlier_;  ///< Until it is built.
  SlicedWork work_;
  std::shared_ptr<PassageFinder> finder_;
  std::vector<std::shared_ptr<ReachField>> reaches_;
  Narrows::Inheritance inheritance_;  ///< Until the finder starts.
};

}  // namespace loomwright
