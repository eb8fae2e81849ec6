#pragma once

#include <deque>
#include <functional>

#include "detail/smooth/relaxation.h"

namespace loomwright {

/// Shapes a workpiece and places its clips. It relaxes the whole with ever stiffer rules, then tries other
/// starts for each bundle that still breaks one, and keeps those that help.
class Smoother {
 public:
  /// The arguments must outlive it.
  Smoother(DetailScene& scene, Workpiece& workpiece);

  /// Takes one short step, and says whether there is more to do.
  bool advance();

 private:
  void queueRounds(const std::vector<Relaxation::Settings>& rounds);
  void sampleSelected();
  void planRepair();
  void restart(const DetailViolation& violation, int attempt);

  DetailScene& scene_;
  Workpiece& workpiece_;
  Selection selected_;
  std::optional<Relaxation> relaxation_;
  std::deque<std::function<void()>> tasks_;
  std::vector<DetailViolation> violations_;  ///< Those that another shape could mend.
  std::vector<int> attempts_;                ///< For each bundle.
  double effortLeft_ = 0;                    ///< In control points relaxed for a round.
};

}  // namespace loomwright
