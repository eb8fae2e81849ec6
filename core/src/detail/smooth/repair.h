#pragma once

#include "detail/smooth/shaping.h"

namespace loomwright {

/// Whether another shape could mend it, on an attempt counted from 0.
bool isWorthRepair(const DetailViolation& violation, int attempt);
/// How bad it is. A bundle that can't be built outweighs a missing clip, and one through a solid outweighs
/// all.
double severityOf(const DetailViolation& violation);

/// One more try at a bundle that breaks a rule, and at its neighbours, from another start.
class Repair {
 public:
  /// `violation` is numbered as the whole workpiece is.
  Repair(DetailScene& scene, Patch patch, const DetailViolation& violation, int attempt);

  /// Takes one short step, and says whether there is more to do.
  bool advance();

  const Patch& patch() noexcept { return shaping_.patch(); }
  /// These two are for the end. It helps where less is broken, by more than the added length is worth.
  bool helps() const noexcept { return helps_; }
  /// Of the better shape, numbered as the whole workpiece is.
  const std::vector<DetailViolation>& violations() const noexcept { return violations_; }
  /// In control points relaxed for a round.
  double effort() const noexcept { return effort_; }

 private:
  void restart();
  void judge();
  double chosenLength();
  /// Whether they can be mended or not.
  std::size_t countClipGaps();

  DetailScene& scene_;
  Shaping shaping_;
  DetailViolation violation_;
  int attempt_;
  bool hasStarted_ = false;
  bool helps_ = false;
  std::vector<DetailViolation> violations_;
  double lengthBefore_ = 0;
  std::size_t clipGapsBefore_ = 0;
  double effort_ = 0;
};

}  // namespace loomwright
