#pragma once

#include <span>

#include "detail/math/block_system.h"
#include "detail/math/polyline.h"
#include "space/grommet.h"

namespace loomwright {

/// Joined elastic rods without torsion, under gravity and in frictionless contact with solids.
/// Newton's method finds their rest, with the tensions as unknowns of their own, which
/// lets it take long steps though rods barely stretch.
class RodSystem {
 public:
  struct Edge {
    int from = 0;
    int to = 0;
    double restLength = 0;
    double axialStiffness = 0;
    double weight = 0;
    double radius = 0;
    double damping = 0;           ///< Force for each unit that a step moves it. No effect on the rest shape.
    double contactStiffness = 0;  ///< Force for each unit that it sinks into a solid.
    double tension = 0;
  };

  /// `stiffness / 2 * |sum - target - set|²`, where the sum less the target is a change of tangent.
  struct Bend {
    Stencil stencil;
    Vec3 target;
    double stiffness = 0;
    int before = -1;  ///< The edge whose tangent is taken away, if any.
    int after = 0;    ///< The edge whose tangent is added.
    Vec3 set{};       ///< The change that it keeps when unloaded. It turns with the rod.
  };

  struct Touch {
    Stencil stencil;
    int edge;
    Nearest solid;
    Vec3 normal;
    bool isActive;
  };

  int addPoint(Vec3 position, bool isPinned);
  /// What it is now bent by, beyond an angle that is `elastic`, stays as its set.
  void addBend(Bend bend, double elastic);
  /// Takes one step, and says whether there are more to take.
  bool advance(const SceneGeometry& geometry);
  /// Whether it came to rest before its steps ran out.
  bool isSettled() const { return isSettled_; }
  /// The force on each point, which at rest is 0 unless it is pinned.
  std::vector<Vec3> loads() const;
  /// The force along each edge, from stretching and bending together.
  std::vector<double> tensions() const;
  /// That the rod puts on the solid.
  Vec3 forceOf(const Touch& touch) const;

  std::vector<Vec3> points;
  std::vector<Edge> edges;
  std::vector<Touch> touches;
  std::span<const Sleeve> sleeves;  ///< What is solid in them is not touched.

 private:
  Vec3 tangentOf(int edge) const { return unitOr(points[edges[edge].to] - points[edges[edge].from], {}); }
  Vec3 tangentAt(const Bend& bend) const;
  Vec3 momentOf(const Bend& bend) const {
    return bend.stiffness * (bend.stencil.of(points) - bend.target - bend.set);
  }
  void move(const std::vector<Vec3>& step, double share);
  double depthOf(const Touch& touch) const;
  void findTouches(const SceneGeometry& geometry);
  void assemble();
  double safeShare(const SceneGeometry& geometry, const std::vector<Vec3>& step) const;

  std::vector<Bend> bends_;
  std::vector<bool> pinned_;
  BlockSystem system_;
  std::vector<Vec3> lastStep_;
  double share_ = 1;  ///< Of each step. Falls while the steps swing to and fro.
  int steps_ = 0;
  bool isSettled_ = false;
};

}  // namespace loomwright
