#pragma once

#include "detail/smooth/shape_energy.h"
#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// One round of smoothing: Gauss-Newton steps on the selected bundles' splines, while the rest stay put.
class Relaxation {
 public:
  struct Settings {
    double stiffness;  ///< Of the rules against the length.
    double stride;     ///< In cells.
    int steps;
    bool heedsWishes;  ///< Whether it reaches for clips, greatest lengths, square ways out of ducts and
                       ///< straight splices.
    /// Scales the bend radius, since a bend tightens a little as the harness comes to rest.
    double bendMargin = 1.25;
    double clipSlack = 0.92;  ///< Scales the greatest distances, since reaching a clip lengthens a bundle.
    double standoffMargin =
        1.06;  ///< Scales the distance from solids, since a line may cut an edge between two probes.
  };

  /// The arguments must outlive it.
  Relaxation(DetailScene& scene, Workpiece& workpiece, const Selection& selected, Settings settings);

  /// Takes one step and writes it to the workpiece. Says whether there are more to take.
  bool advance();

 private:
  /// A point of a spline that is kept clear of solids.
  struct Probe {
    Stencil stencil;
    int chain;
    double need;
    Vec3 measuredAt{};
    double gap = -1;  ///< No solid is nearer than this to `measuredAt`.
    /// The last two surfaces that it faced. One alone would let it rattle in a corner.
    std::array<Vec3, 2> surfaces{};
    std::array<Vec3, 2> normals{};
  };

  struct ClipPull {
    Stencil stencil;
    int chain;
  };

  int addPoint(Vec3 position, bool isPinned);
  void addChain(int index, Settings settings);
  void addEnds(const Workpiece::Bundle& bundle, ShapeEnergy::Chain& chain);
  void addProbes(const Workpiece::Bundle& bundle, int chain);
  void addAnchors(const Workpiece::Bundle& bundle, int chain);
  Stencil stencilAt(int chain, double parameter) const;
  /// From the indices of a chain's control points to those of `points_`.
  Stencil placed(int chain, Stencil stencil) const;

  void faceSolids();
  void faceBundles();
  void faceCorners();
  void faceClips();
  void facePlane();
  void faceClasses();
  void faceKeepIns();
  void faceLanes(int chain);
  void faceDuctExits(int chain);
  void descend();
  void stopAtSolids();
  void writeBack();

  DetailScene& scene_;
  Workpiece& workpiece_;
  const Selection& selected_;
  Settings settings_;
  int stepsLeft_;
  std::vector<Vec3> points_;  ///< The junctions, then the axes, then the other control points.
  std::vector<bool> pinned_;
  std::vector<int> chainOf_;                            ///< For each bundle; -1 if it is not selected.
  std::vector<int> bundleOf_;                           ///< For each chain.
  std::vector<std::array<Workpiece::End, 2>> corners_;  ///< Those that cables turn round.
  std::vector<Probe> probes_;
  std::vector<ClipPull> clipPulls_;
  std::vector<Polyline> lines_;
  ShapeEnergy energy_;
  BlockSystem system_;
};

}  // namespace loomwright
