#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// The most that a wire may turn from one bundle into the next. More is a fold, which can't be taped.
constexpr double kGreatestTurnDegrees = 120;

/// Two bundles of a branch point, and the cables that pass from one to the other.
struct Corner {
  std::array<Workpiece::End, 2> ends;
  std::vector<int> cables;
};

std::vector<Corner> cornersAt(const Workpiece& workpiece, const Workpiece::Junction& junction);

/// Whether they leave along one line, so that the cables run straight through.
bool isStraight(const Workpiece& workpiece, const Corner& corner) noexcept;

/// In degrees, between the first pieces of the bundles' points.
double turnAt(const Workpiece& workpiece, const Corner& corner) noexcept;

/// The least bend radius of its stiffest wire, which rounds the corner by itself, under the tape.
double wireRadiusOf(const DetailScene& scene, const Corner& corner) noexcept;

/// Lets a bundle leave its branch point across the others, as the stem of a T.
void makeStem(const DetailScene& scene, Workpiece& workpiece, Workpiece::End end);

/// Gives each branch point its axes, and each bundle the side on which its cables run straight through. Where
/// cables run between all of three bundles, the least of them gets no axis, and leaves across it as in a T.
void chooseSides(const DetailScene& scene, Workpiece& workpiece);

}  // namespace loomwright
