#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// A copy of some of a workpiece's bundles to work on, and of those round them to keep clear of. Its size,
/// and not the harness's, sets the time that the work takes.
class Patch {
 public:
  /// `extents` holds each bundle of the whole. Others count as near within `reach`. Locked bundles are never
  /// selected.
  Patch(const Workpiece& whole, const std::vector<int>& chosen, const std::vector<Bounds>& extents,
        double reach);

  /// Writes the chosen bundles back, with the branch points that only they meet at.
  void writeTo(Workpiece& whole) const;
  /// In the piece, of a bundle of the whole that it has.
  int ownIndex(int bundle) const;
  int wholeIndex(int bundle) const noexcept { return bundles_[bundle]; }

  Workpiece piece;
  Selection selected;

 private:
  std::vector<int> bundles_;
  std::vector<int> junctions_;
  std::vector<int> axes_;
};

/// Splits a workpiece into connected groups of about so many control points. Each `variant` cuts elsewhere.
std::vector<std::vector<int>> groupsOf(const Workpiece& workpiece, std::size_t controls, int variant);

}  // namespace loomwright
