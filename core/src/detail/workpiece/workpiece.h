#pragma once

#include "detail/detail_scene.h"
#include "detail/math/polyline.h"
#include "loomwright/node_places.h"

namespace loomwright {

/// A harness while it is being shaped.
struct Workpiece {
  struct End {
    int bundle;
    int end;  ///< 0 at its first point, 1 at its last.

    bool operator==(const End&) const = default;
  };

  struct Junction : DetailJunction {
    Vec3 home{};  ///< Where the routing put it.
    std::optional<Vec3> direction{};
    double gap = kUnbounded;  ///< A connector's distance from the nearest solid.
    bool isMounted = false;   ///< Whether a connector is on a solid's surface, rather than off it or in it.
    Vec3 mouth{};             ///< Where a connector's cables reach the free space.
    bool facesSolid = false;  ///< Whether a connector's direction had to be given up.
    Polyline trail{};         ///< A free way from `home` to where a branch point has moved.
    std::vector<End> ends{};
    std::optional<Vec3> goal{};     ///< Where a repair draws it.
    bool isFixed = false;           ///< Whether a lock or a waypoint keeps a branch point where it is.
    std::optional<Vec3> heading{};  ///< Of that waypoint.
  };

  /// A part of a centre line that is decided: a waypoint, the way through a grommet, or part of a lock.
  struct Guide {
    Polyline points;
    bool isLock = false;
    double room = 0;  ///< That it needs from a branch point.
  };

  /// Where a bundle runs straight along a duct, as distances from the duct's centre.
  struct Lane {
    int duct = 0;
    double from = 0;
    double to = 0;
  };

  /// What bears a bundle, from one of its points to another.
  struct Support {
    /// A duct or a grommet is a hold.
    enum class Kind { kConnector, kBranchPoint, kClip, kFixedClip, kHold };

    Kind kind = Kind::kConnector;
    int first = 0;
    int last = 0;
    int clip = -1;  ///< Index into the bundle's clips.
  };

  /// A cable that has a greatest length.
  struct Limit {
    int cable = 0;
    std::vector<int> bundles;
    double elsewhere = 0;  ///< Its length outside a patch.
  };

  struct Bundle : DetailBundle {
    /// At a branch point it leaves along `sides[end] * axes[axis[end]]`. -1 at a connector, and
    /// for the stem of a T.
    std::array<int, 2> axis{-1, -1};
    std::array<double, 2> sides{};
    std::array<double, 2> legs{};  ///< At each end, the length that wires need to round the corner of a T.
    double standoff = 0;           ///< The distance that its centre line needs from solids.
    double leastLength = 0;        ///< That the rules ask for.
    double splicingLength = 0;     ///< That leaves room for the splices that must lie in it.
    double mostSpans = 0;          ///< However far the smoother swings it out.
    double turnRadius = 0;         ///< The least that it is bent to, even where the rule allows less.
    double pitch = 0;              ///< The greatest distance between its points.
    double span = 0;               ///< The distance wanted between control points.
    Polyline routed{};             ///< Its line before smoothing, between the homes of its ends.
    Polyline controls{};           ///< Of the spline that `points` sample.
    double weight = 0;             ///< Of its length, against that of others.
    double tautness = 0;           ///< A cost added to the field's, which pulls it tight.
    std::vector<int> classes{};    ///< Of its cables, each once. `kNoClass` may be one.
    std::vector<int> waypoints{};  ///< That its route passes.
    Polyline seats{};              ///< The places of those that stand on a solid's surface.
    std::vector<Guide> guides{};   ///< In order. Each line of the bundle has their first and last points.
    bool isLocked = false;         ///< Whether all of it is one guide, so that there is nothing to shape.
    std::array<bool, 2>
        isOpened{};  ///< Whether its lock is given up at that end, so that a new wire can pass.
    std::vector<Lane> lanes{};
    std::vector<int> ducts{};         ///< That it may leave.
    std::vector<Support> supports{};  ///< In order, from its first point to its last.
  };

  std::vector<Junction> junctions;
  std::vector<Bundle> bundles;
  /// Bundles that share cables at a branch point share an axis there. A crossing has two.
  std::vector<Vec3> axes;
  std::vector<std::vector<int>> cableBundles;
  std::vector<double> routedLengths;
  std::vector<Limit> limits;

  const Junction& at(const Bundle& bundle, int end) const noexcept { return junctions[bundle.ends[end]]; }
  /// A branch point can only move with all of its bundles.
  bool isFree(const Junction& junction, const std::vector<bool>& selected) const {
    return junction.isBranchPoint() && !junction.isFixed &&
           std::all_of(junction.ends.begin(), junction.ends.end(),
                       [&](const End& end) { return selected[end.bundle]; });
  }
  int branchPointsOf(const Bundle& bundle) const noexcept {
    return (at(bundle, 0).isBranchPoint() ? 1 : 0) + (at(bundle, 1).isBranchPoint() ? 1 : 0);
  }
};

/// Which of a workpiece's bundles a step works on.
using Selection = std::vector<bool>;

/// Each route by node numbers, with those off the grid added to `places`. Throws InputError where the routes
/// can't be a routing of this scene.
std::vector<std::vector<int>> nodesOfRoutes(const DetailScene& scene, const Routes& routes,
                                            NodePlaces& places);

/// The routing's network, with what the rules ask of each bundle.
Workpiece workpieceOf(const DetailScene& scene, const Routes& routes);

/// Throws InputError if centre lines would have too many.
void checkPointCount(double points);

}  // namespace loomwright
