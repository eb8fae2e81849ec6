#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// The stretch between two supports of a bundle: its clips and its ends.
struct SupportGap {
  const char* rule;
  LengthRange allowed;
};

/// The rule for a gap that starts and ends at a clip, or at the junction given for that end.
SupportGap supportGap(const DetailRules& rules, const Workpiece::Junction* from,
                      const Workpiece::Junction* to);

struct ClipSearch {
  /// Also takes points that are too high, as a last resort, where the route is near enough to be drawn down.
  bool looksAhead;
  double slack;  ///< Scales the greatest distances.
};

/// How far above `maxClipHeight` a route may be, at this distance from the nearer end of its bundle, to be
/// drawn down to a clip. The slope keeps the added length to a few per cent.
double clipAllowance(const DetailScene& scene, double fromEnd) noexcept;

/// Chooses the points of `line` to clip, by dynamic programming: first the least breach of the rules, then
/// few and low clips, evenly spread.
std::vector<Clip> planClips(const DetailScene& scene, const Workpiece& workpiece,
                            const Workpiece::Bundle& bundle, const Polyline& line, ClipSearch search);

}  // namespace loomwright
