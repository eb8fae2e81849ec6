#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// The stretch between two supports of a bundle: its clips and its ends.
struct SupportGap {
  const char* rule;
  LengthRange allowed;
};

SupportGap supportGap(const DetailRules& rules, Workpiece::Support::Kind from, Workpiece::Support::Kind to);

/// Whether a clip may stand there: not in a duct, or in a zone that takes none.
bool takesClips(const DetailScene& scene, Vec3 point) noexcept;

struct ClipSearch {
  /// Also takes points that are too high, as a last resort, where the route is near enough to be drawn down.
  bool looksAhead;
  double slack;  ///< Scales the greatest distances.
};

/// How far above `maxClipHeight` a route may be, at this distance from the nearer end of its bundle, to be
/// drawn down to a clip. The slope keeps the added length to a few per cent.
double clipAllowance(const DetailScene& scene, double fromEnd) noexcept;

struct ClipPlan {
  std::vector<Clip> clips;
  std::vector<Workpiece::Support> supports;
};

/// The supports of a line that are given: its ends, the clips of its waypoints, and its ducts and grommets.
ClipPlan givenSupports(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                       const Polyline& line);

/// Chooses the points of `line` to clip between those, by dynamic programming: first the least breach of the
/// rules, then few and low clips, evenly spread.
ClipPlan planClips(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                   const Polyline& line, ClipSearch search);

}  // namespace loomwright
