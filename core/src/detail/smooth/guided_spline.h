#pragma once

#include "detail/math/spline.h"
#include "detail/workpiece/workpiece.h"

// How a bundle's one spline keeps to its guides: stiff springs hold it on them, and they replace it there.
namespace loomwright {

/// A place or a derivative that the spline should have at a parameter.
struct Anchor {
  double parameter;
  Vec3 target;
  bool isTangent;
};

/// They are chosen anew for each round, so the spline slides through a waypoint from one to the next.
std::vector<Anchor> anchorsOf(const Workpiece& workpiece, const Workpiece::Bundle& bundle);

/// The guides' very points, and samples of the spline between them.
Polyline sampleWithGuides(const Workpiece::Bundle& bundle);

}  // namespace loomwright
